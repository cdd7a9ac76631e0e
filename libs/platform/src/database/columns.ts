import { Column, CreateDateColumn, UpdateDateColumn } from 'typeorm';

/** Times are stored to the millisecond, as `Date` holds them, so that a time read from a row matches that row again. */
const TIME = { type: 'timestamptz', precision: 3 } as const;

export const ENCRYPTED_COLUMN_COMMENT = 'sealed';

export const TimeColumn = ({ nullable = false } = {}): PropertyDecorator => Column({ ...TIME, nullable });

export const CreatedAtColumn = (): PropertyDecorator => CreateDateColumn(TIME);

export const UpdatedAtColumn = (): PropertyDecorator => UpdateDateColumn(TIME);

/**
 * Declares a column whose values `VaultService` has encrypted. It gets a comment in the database, by which `postern
 * change-secret-key` finds every column that it must encrypt again.
 */
export const EncryptedColumn = ({ nullable = false } = {}): PropertyDecorator =>
  Column({ type: 'text', comment: ENCRYPTED_COLUMN_COMMENT, nullable });
