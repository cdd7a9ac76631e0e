import { Radio, SimpleGrid, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Carrier } from '@/api/types';
import classes from './carrier-type-picker.module.css';
import type { CarrierType } from './carrier-types';

interface CarrierTypePickerProps {
  types: CarrierType[];
  value: Carrier['type'];
  onChange: (type: Carrier['type']) => void;
}

export function CarrierTypePicker({ types, value, onChange }: CarrierTypePickerProps): ReactNode {
  return (
    <div>
      <Radio.Group label="Type" value={value} onChange={onChange}>
        <SimpleGrid cols={{ base: 2, xs: 4 }} spacing={8} verticalSpacing={8}>
          {types.map(({ type, label }) => (
            <Radio.Card key={type} value={type} className={classes.type}>
              {label}
            </Radio.Card>
          ))}
        </SimpleGrid>
      </Radio.Group>
      <Text size="sm" c="dimmed" mt={6}>
        {types.find(({ type }) => type === value)?.summary}
      </Text>
    </div>
  );
}
