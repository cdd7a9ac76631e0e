import '@mantine/charts/styles.css';
import { BarChart, LineChart } from '@mantine/charts';
import { Grid, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/types';
import { formatCount, formatPercent } from '@/ui/format';
import { Section } from '@/ui/page';

const dayFormat = new Intl.DateTimeFormat('en', { month: 'short', day: 'numeric', timeZone: 'UTC' });
const compactCountFormat = new Intl.NumberFormat('en', { notation: 'compact' });

const VOLUME_SERIES = [
  { name: 'delivered', label: 'Delivered', color: 'iris.5' },
  { name: 'unconfirmed', label: 'No receipt', color: 'iris.2' },
  { name: 'failed', label: 'Failed', color: 'red.5' },
  { name: 'inbound', label: 'Inbound', color: 'gray.5' },
];

const SHARED_CHART_PROPS = {
  h: 220,
  dataKey: 'label',
  tickLine: 'none',
  strokeDasharray: '0',
  gridColor: 'var(--hairline)',
  xAxisProps: { minTickGap: 36 },
} as const;

export default function Charts({ days }: { days: Schemas['DayVolumeDto'][] }): ReactNode {
  const data = days.map((volume) => ({
    ...volume,
    label: dayFormat.format(new Date(volume.day)),
    unconfirmed: volume.outbound - volume.delivered - volume.failed,
  }));
  // Start the axis at the multiple of 5% below the worst day, not at zero, since a dip of two points matters.
  const floor = Math.floor(Math.min(0.95, ...days.map((day) => day.deliveryRate ?? 1)) * 20) / 20;
  const ticks = [0, 1, 2, 3, 4, 5].map((step) => floor + ((1 - floor) * step) / 5);

  return (
    <Grid gap={40}>
      <Grid.Col span={{ base: 12, md: 8 }}>
        <Section title="Texts a day" actions={<Legend />}>
          <BarChart
            {...SHARED_CHART_PROPS}
            type="stacked"
            data={data}
            series={VOLUME_SERIES}
            maxBarWidth={36}
            valueFormatter={formatCount}
            barChartProps={{ title: 'Texts a day', barCategoryGap: '18%', margin: { top: 8 } }}
            yAxisProps={{
              width: 40,
              allowDecimals: false,
              tickFormatter: (count: number) => compactCountFormat.format(count),
            }}
          />
        </Section>
      </Grid.Col>
      <Grid.Col span={{ base: 12, md: 4 }}>
        <Section title="Delivery rate">
          <LineChart
            {...SHARED_CHART_PROPS}
            data={data}
            series={[{ name: 'deliveryRate', label: 'Delivery rate', color: 'iris.5' }]}
            curveType="linear"
            // A day between two days that have no rate gets no line, so it needs a dot to be seen.
            withDots={days.some(({ deliveryRate }) => deliveryRate === null)}
            valueFormatter={formatPercent}
            lineChartProps={{ title: 'Delivery rate', margin: { top: 8 } }}
            yAxisProps={{ width: 46, domain: [floor, 1], ticks }}
          />
        </Section>
      </Grid.Col>
    </Grid>
  );
}

function Legend(): ReactNode {
  return VOLUME_SERIES.map(({ label, color }) => (
    <Group key={label} gap={5} fz="xs" c="dimmed" mr={4}>
      <Group w={8} h={8} bdrs={2} bg={color} />
      {label}
    </Group>
  ));
}
