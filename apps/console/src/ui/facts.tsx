import type { ReactNode } from 'react';
import classes from './facts.module.css';

/** Lists labels and their values. A label whose value is null, undefined or false is left out. */
export function Facts({ items }: { items: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className={classes.facts}>
      <Entries items={items} />
    </dl>
  );
}

/** Shows a few large figures side by side, at the top of a screen. */
export function Figures({ items }: { items: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className={classes.figures}>
      <Entries items={items} />
    </dl>
  );
}

function Entries({ items }: { items: Record<string, ReactNode> }): ReactNode {
  return Object.entries(items).map(
    ([label, value]) =>
      (value ?? false) !== false && (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ),
  );
}
