import { Button, Group, NativeSelect, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { useSearchParams } from 'react-router';
import { sentenceCase } from '../format';

export interface Filters<Name extends string> {
  values: Partial<Record<Name, string>>;
  /** Returns the props to spread onto a filter's input. */
  bind: (name: Name) => FilterBinding;
  isFiltered: boolean;
  clear: () => void;
}

interface FilterBinding {
  value: string;
  onChange: (value: string) => void;
}

type FilterProps = FilterBinding & { label: string };

/** Keeps a list's filters in the URL's query string. Changing one goes back to the first page. */
export function useFilters<Name extends string>(...names: Name[]): Filters<Name> {
  const [params, setParams] = useSearchParams();
  const given = names.filter((name) => params.get(name));

  const change = (changes: [Name, string][]) => {
    // Read `location`, since the router's `params` lag behind when two filters change in quick succession.
    const next = new URLSearchParams(location.search);
    next.delete('cursor');
    for (const [name, value] of changes) {
      if (value) next.set(name, value);
      else next.delete(name);
    }
    setParams(next, { replace: true, preventScrollReset: true });
  };

  return {
    values: Object.fromEntries(given.map((name) => [name, params.get(name)])) as Filters<Name>['values'],
    bind: (name) => ({ value: params.get(name) ?? '', onChange: (value) => change([[name, value]]) }),
    isFiltered: given.length > 0,
    clear: () => change(names.map((name) => [name, ''])),
  };
}

/** Returns a value from the URL if it is one of the choices, and otherwise undefined. */
export const oneOf = <Choice extends string>(
  choices: readonly Choice[],
  value?: string,
): Choice | undefined => choices.find((choice) => choice === value);

/**
 * Converts the chosen days to the times at which the first begins and the last ends, in the browser's time
 * zone.
 */
export function dayRange(days: { since?: string; until?: string }): { startDate?: string; endDate?: string } {
  const toIsoTime = (day = '', time: string) =>
    (new Date(`${day}T${time}`).toJSON() as string | null) ?? undefined;
  return { startDate: toIsoTime(days.since, '00:00:00.000'), endDate: toIsoTime(days.until, '23:59:59.999') };
}

interface FilterBarProps {
  filters: Pick<Filters<string>, 'isFiltered' | 'clear'>;
  children: ReactNode;
}

export function FilterBar({ filters, children }: FilterBarProps): ReactNode {
  return (
    <Group gap="xs" role="search" aria-label="Filters">
      {children}
      {filters.isFiltered && (
        <Button variant="subtle" px="xs" onClick={filters.clear}>
          Clear
        </Button>
      )}
    </Group>
  );
}

type Choices = readonly (string | { value: string; label: string })[];

export function SelectFilter({
  label,
  value,
  onChange,
  choices,
}: FilterProps & { choices: Choices }): ReactNode {
  const options = choices.map((choice) =>
    typeof choice === 'string' ? { value: choice, label: sentenceCase(choice) } : choice,
  );
  const unlisted = value && !options.some((option) => option.value === value) ? [value] : [];
  return (
    <NativeSelect
      size="xs"
      maw={160}
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
      data={[{ value: '', label: `Any ${label.toLowerCase()}` }, ...options, ...unlisted]}
    />
  );
}

export function TextFilter({
  label,
  value,
  onChange,
  width = 132,
}: FilterProps & { width?: number }): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = useDebouncedCallback((text: string) => onChange(text.trim()), 400);
  return (
    <TextInput
      size="xs"
      w={width}
      aria-label={label}
      placeholder={label}
      value={draft ?? value}
      onChange={({ currentTarget }) => {
        setDraft(currentTarget.value);
        commit(currentTarget.value);
      }}
      onBlur={() => {
        commit.flush();
        setDraft(undefined);
      }}
    />
  );
}

export function DateFilter({ label, value, onChange }: FilterProps): ReactNode {
  return (
    <TextInput
      type="date"
      size="xs"
      aria-label={label}
      leftSection={label}
      leftSectionWidth={46}
      leftSectionProps={{ style: { fontSize: 12 } }}
      // The input is uncontrolled, since it forgets half-typed digits whenever React sets its value. The key
      // resets it when the filter is cleared.
      key={value ? 'set' : 'unset'}
      defaultValue={value}
      onChange={({ currentTarget: input }) => {
        // While the year is being typed, the input reports years such as 0002 and 0020.
        if (input.value === '' || input.value >= '2000') onChange(input.value);
      }}
    />
  );
}
