import { isEmail } from 'class-validator';
import { Field, type FieldOptions, TextField } from '#platform';

export const EXAMPLE_EMAIL = 'ops@example.com';
export const EXAMPLE_NAME = 'On-call engineer';
const PASSWORD = { max: 256, trim: false, example: 'a long and unusual phrase' };

export const normaliseEmail = (email: string): string => email.trim().toLowerCase();

export const EmailField = (): PropertyDecorator =>
  Field(
    {
      schema: { type: String, format: 'email', example: EXAMPLE_EMAIL },
      expects: 'an email address',
      parse: normaliseEmail,
      test: (value) => isEmail(value),
    },
    { description: 'In any letter case.' },
  );

export const NameField = (options: FieldOptions = {}): PropertyDecorator =>
  TextField({ max: 100, example: EXAMPLE_NAME, ...options });

export const NewPasswordField = (options: FieldOptions = {}): PropertyDecorator =>
  TextField({ ...PASSWORD, min: 8, ...options });

/** Declares a password that is to be checked. Unlike a new one it may be short: then it is simply wrong. */
export const PasswordField = (): PropertyDecorator => TextField(PASSWORD);
