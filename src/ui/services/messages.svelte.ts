import { messageOf } from '../../core/jobs/log';
import { StorageLost } from '../../core/jobs/storage-lost';
import { isInputError } from '../../core/model/input-error';

export interface Message {
  kind: 'fault' | 'notice';
  title: string;
  details: string[];
  /** Outlasts `clear`, because it is not about the files that were opened last. */
  lasting?: boolean;
  /** Says nothing that needs an answer, so it goes after a while unless it is being read. */
  passing?: boolean;
  /** It goes by itself once this is true. */
  isOver?(): boolean;
  /** A button, which also dismisses the message. */
  action?: { label: string; run: () => void };
}

/** What went wrong or was passed over. */
class Messages {
  list = $state.raw<Message[]>([]);

  add(message: Message): void {
    const text = JSON.stringify(message);
    this.list = [...this.list.filter((shown) => JSON.stringify(shown) !== text), message];
  }

  report(title: string, error: unknown): void {
    if (error instanceof StorageLost) return this.reportStorageLost();
    if (!isInputError(error)) console.error(error);
    const details = [messageOf(error)];
    this.add({ kind: 'fault', title, details });
  }

  /** One message, however many things fail of it. */
  reportStorageLost(): void {
    this.add({
      kind: 'fault',
      title: 'The worker that holds the data stopped',
      details: ['Reload the page, which brings back the autosaved project.'],
      action: { label: 'Reload', run: () => location.reload() },
    });
  }

  dismiss(message: Message): void {
    this.list = this.list.filter((shown) => shown !== message);
  }

  clear(): void {
    this.list = this.list.filter((shown) => shown.lasting);
  }
}

export const messages = new Messages();
