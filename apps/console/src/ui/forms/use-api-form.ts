import { useForm, type UseFormReturnType } from '@mantine/form';
import { useMutation } from '@tanstack/react-query';
import { type SyntheticEvent, useState } from 'react';
import { ApiError } from '@/api/api-error';
import { underLabel } from '@/api/screen-words';

interface ApiFormOptions<Values, Reply> {
  initialValues: Values;
  submit: (values: Values) => Promise<Reply>;
  onDone?: (reply: Reply, values: Values) => unknown;
  changesNothing?: boolean;
}

export interface Submission {
  handleSubmit: (event: SyntheticEvent) => void;
  isPending: boolean;
  /** A refusal that belongs to no field on show. */
  failure: Error | undefined;
}

export type ApiForm<Values> = UseFormReturnType<Values> & Submission;

/** A form that the gateway validates. Name its fields as the request does, and a refusal lands on its field. */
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
      form.setFieldError(field, underLabel(error.message, field, label));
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
