import type { StandardSchemaV1 } from '@standard-schema/spec'
import { errorAt } from '../../source/diagnostic.ts'
import type { Table } from './table.ts'

/** Refuses the first row that fails `schema`, at the value that is at fault. */
export async function checkSchema(table: Table, schema: StandardSchemaV1): Promise<void> {
  for (const [row, record] of table.rows.entries()) {
    const result = schema['~standard'].validate(record)
    // A promise of another realm is no instance of this realm's Promise.
    const { issues } = 'then' in result ? await result : result
    if (!issues) continue
    const keys = (issues[0]?.path ?? []).map(step =>
      String(typeof step === 'object' ? step.key : step),
    )
    const subject = keys.length > 0 ? `"${keys.join('.')}"` : 'this row'
    const message = `${subject} fails the schema: ${issues[0]?.message}`
    throw errorAt(table.source, table.offsetOf(row, keys), message)
  }
}
