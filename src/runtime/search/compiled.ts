// What the module of a `?search` import calls. It is no part of the public interface.
export { openCollection, openDataset } from './dataset/dataset.ts'
