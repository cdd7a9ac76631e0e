import { Column, CreateDateColumn, UpdateDateColumn } from 'typeorm';

/** Milliseconds, like `Date`, so that a time read from a row finds that row again. */
const TIME = { type: 'timestamptz', precision: 3 } as const;

export const ENCRYPTED_COLUMN_COMMENT = 'sealed';

export const TimeColumn = ({ nullable = false } = {}): PropertyDecorator => Column({ ...TIME, nullable });

export const CreatedAtColumn = (): PropertyDecorator => CreateDateColumn(TIME);

export const UpdatedAtColumn = (): PropertyDecorator => UpdateDateColumn(TIME);

/** Holds what `VaultService.seal` returns. The comment is how a change of SECRET_KEY finds the column. */
export const SealedColumn = ({ nullable = false } = {}): PropertyDecorator =>
  Column({ type: 'text', comment: ENCRYPTED_COLUMN_COMMENT, nullable });
