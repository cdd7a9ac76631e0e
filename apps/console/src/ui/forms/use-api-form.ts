import { useForm, type UseFormReturnType } from '@mantine/form';
import { useMutation } from '@tanstack/react-query';
import { type SyntheticEvent, useState } from 'react';
import { ApiError } from '@/api/api-error';
import { replaceFieldNameWithLabel } from '@/api/error-wording';

interface ApiFormOptions<Values, Reply> {
  initialValues: Values;
  submit: (values: Values) => Promise<Reply>;
  onDone?: (reply: Reply, values: Values) => unknown;
  /** Set this if no query needs to be fetched again afterwards. */
  changesNothing?: boolean;
}

export interface FormSubmission {
  handleSubmit: (event: SyntheticEvent) => void;
  isPending: boolean;
  /** The last error, unless it belongs to a visible input and is shown there. */
  failure: Error | undefined;
}

export type ApiForm<Values> = UseFormReturnType<Values> &
  FormSubmission & {
    /** Shows the error of another request about the form's values, as that of a submission is shown. Undefined clears it. */
    showError: (error: Error | undefined) => void;
  };

/** `submit` throws this for an input whose text cannot be turned into a request. */
export class InputError extends Error {
  readonly field: string;

  constructor(message: string, field: string) {
    super(message);
    this.field = field;
  }
}

/**
 * Makes a form that is submitted to the gateway, which does the validation. Give its fields the same names as
 * the request's, and an error about a field is shown at that field's input, or at the input of the object that holds it.
 */
export function useApiForm<Values extends object, Reply>(
  options: ApiFormOptions<Values, Reply>,
): ApiForm<Values> {
  const { initialValues, submit, onDone, changesNothing } = options;
  const form = useForm<Values>({ initialValues });
  const [failure, setFailure] = useState<Error>();

  const showError = (error: Error | undefined) => {
    form.clearErrors();
    const field = error instanceof ApiError || error instanceof InputError ? error.field : null;
    const [nearest] = pathsUpFrom(field).flatMap((path) => {
      const input = form.getInputNode(CSS.escape(path));
      return input ? { path, input } : [];
    });
    setFailure(nearest ? undefined : error);
    if (!error || !nearest) return;
    const { path, input } = nearest;
    form.setFieldError(path, replaceFieldNameWithLabel(error.message, path, labelOf(input)));
    input.focus();
  };

  const { mutate, isPending } = useMutation({
    meta: { changesNothing },
    mutationFn: (values: Values) => submit(values),
    onSuccess: (reply, values) => onDone?.(reply, values),
    onError: (error) => showError(error),
  });

  const handleSubmit = (event: SyntheticEvent) => {
    event.preventDefault();
    if (isPending) return;
    showError(undefined);
    mutate(form.getValues());
  };

  return { ...form, handleSubmit, isPending, failure, showError };
}

/** For `config.body.to`, that is itself, `config.body` and `config`. */
function pathsUpFrom(field: string | null): string[] {
  const steps = field?.split('.') ?? [];
  return steps.map((_, index) => steps.slice(0, steps.length - index).join('.'));
}

/** An input with no visible label gives the name to use in `data-label`, and a group of inputs in `aria-label`. */
function labelOf(input: HTMLElement): string | undefined {
  const labels = 'labels' in input ? (input as HTMLInputElement).labels : null;
  return labels?.[0]?.textContent ?? input.dataset.label ?? input.ariaLabel ?? undefined;
}
