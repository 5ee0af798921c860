/** What all work fails with once the thread that holds the tiles has died. */
export class StorageLost extends Error {
  override name = 'StorageLost';

  constructor() {
    super('The worker that holds the data stopped. Reload the page to go on.');
  }
}
