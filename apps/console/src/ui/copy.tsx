import { ActionIcon, Tooltip } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { IconCheck, IconCopy } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import classes from './copy.module.css';

interface CopyProps {
  value: string;
  /** Names the value for a screen reader. */
  label: string;
  onCopy?: () => void;
}

function CopyButton({ value, label, onCopy }: CopyProps): ReactNode {
  const { copy, copied, error } = useClipboard();
  const click = () => {
    copy(value);
    if (isSecureContext) onCopy?.();
  };
  return (
    // Copying fails on a page served over plain HTTP, where browsers withhold the clipboard.
    <Tooltip label={error ? 'Select the text and copy it yourself' : copied ? 'Copied' : 'Copy'}>
      <ActionIcon size="sm" aria-label={`Copy ${label}`} onClick={click}>
        {copied ? <IconCheck size={14} /> : <IconCopy size={14} />}
      </ActionIcon>
    </Tooltip>
  );
}

export function Mono({ children }: { children: ReactNode }): ReactNode {
  return <span className={classes.mono}>{children}</span>;
}

/** Shows an id in monospace, with a button that copies it. */
export function Id({ value }: { value: string }): ReactNode {
  return (
    <span className={classes.id}>
      <Mono>{value}</Mono>
      <CopyButton value={value} label={value} />
    </span>
  );
}

export function CodeBlock(props: CopyProps): ReactNode {
  return (
    <div className={classes.block} role="group" aria-label={props.label}>
      <pre onCopy={props.onCopy}>{props.value}</pre>
      <CopyButton {...props} />
    </div>
  );
}
