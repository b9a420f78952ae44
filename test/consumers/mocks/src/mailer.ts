export interface Receipt {
  id: string;
  state: 'queued';
}

export class Mailer {
  private readonly outbox: string[] = [];

  constructor() {
    throw new Error('The real mailer was made.');
  }

  async send(to: string, link: string): Promise<Receipt> {
    this.outbox.push(to);
    throw new Error(`The real mailer sent ${link}.`);
  }
}
