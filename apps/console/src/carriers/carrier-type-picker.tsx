import { NativeSelect, SegmentedControl, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Carrier } from '@/api/types';
import type { CarrierType } from './carrier-types';

/** More types than this do not fit side by side on a phone, so they go in a drop-down list. */
const MOST_SIDE_BY_SIDE = 4;

interface CarrierTypePickerProps {
  types: CarrierType[];
  value: Carrier['type'];
  onChange: (type: Carrier['type']) => void;
}

export function CarrierTypePicker({ types, value, onChange }: CarrierTypePickerProps): ReactNode {
  const data = types.map(({ type, label }) => ({ value: type, label }));
  return (
    <div>
      {types.length <= MOST_SIDE_BY_SIDE ? (
        <SegmentedControl fullWidth aria-label="Type" data={data} value={value} onChange={onChange} />
      ) : (
        <NativeSelect
          label="Type"
          data={data}
          value={value}
          onChange={(event) => onChange(event.currentTarget.value as Carrier['type'])}
        />
      )}
      <Text size="sm" c="dimmed" mt={6}>
        {types.find(({ type }) => type === value)?.summary}
      </Text>
    </div>
  );
}
