export const LABELS = ["urgent", "blocking", "security", "recurring"] as const;
export type Label = typeof LABELS[number];

export const STATUSES = ["open", "closed"] as const;
export type Status = typeof STATUSES[number];

export interface User {
  readonly id: number;
  readonly name: string;
  readonly email: string;
}

export interface Comment {
  readonly author: string;
  readonly text: string;
  readonly created: Temporal.Instant;
}

// These two are classes, so that each can have a ValueEncoder.

export class Category {
  constructor(readonly id: number, readonly name: string) {}
}

export class Ticket {
  declare readonly id: number;
  declare readonly title: string;
  declare readonly description: string;
  declare readonly status: Status;
  declare readonly category: Category;
  declare readonly labels: readonly Label[];
  declare readonly author: User;
  declare readonly created: Temporal.Instant;
  declare readonly due: Temporal.PlainDate | undefined;
  declare readonly attachmentName: string | undefined;

  constructor(fields: Ticket) {
    Object.assign(this, fields);
  }
}
