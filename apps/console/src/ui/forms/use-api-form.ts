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

export type ApiForm<Values> = UseFormReturnType<Values> & FormSubmission;

/**
 * Makes a form that is submitted to the gateway, which does the validation. Give its fields the same names as
 * the request's, and an error about a field is shown at that field's input.
 */
export function useApiForm<Values extends object, Reply>(
  options: ApiFormOptions<Values, Reply>,
): ApiForm<Values> {
  const { initialValues, submit, onDone, changesNothing } = options;
  const form = useForm<Values>({ initialValues });
  const [failure, setFailure] = useState<Error>();
  const { mutate, isPending } = useMutation({
    meta: { changesNothing },
    mutationFn: (values: Values) => submit(values),
    onSuccess: (reply, values) => onDone?.(reply, values),
    onError: (error) => {
      const field = error instanceof ApiError ? error.field : null;
      const input = field === null ? null : form.getInputNode(field);
      if (field === null || !input) {
        setFailure(error);
        return;
      }
      const label = input instanceof HTMLInputElement ? input.labels?.[0]?.textContent : undefined;
      form.setFieldError(field, replaceFieldNameWithLabel(error.message, field, label));
      input.focus();
    },
  });

  const handleSubmit = (event: SyntheticEvent) => {
    event.preventDefault();
    if (isPending) return;
    setFailure(undefined);
    form.clearErrors();
    mutate(form.getValues());
  };

  return { ...form, handleSubmit, isPending, failure };
}
