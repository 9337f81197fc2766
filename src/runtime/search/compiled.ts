// What the modules of collections and `?search` imports call. It is no part of the public interface.
export { openCollection } from './dataset/collection.ts'
export { openDataset } from './dataset/dataset.ts'
