import { ActionIcon, Button, Input, Text } from '@mantine/core';
import { IconPlus, IconX } from '@tabler/icons-react';
import { type ReactNode, useId } from 'react';
import type { ConfigInputProps } from './config-input';
import classes from './config.module.css';

interface ConfigGroupProps extends Pick<ConfigInputProps, 'field' | 'path' | 'errors'> {
  onAdd?: () => void;
  onRemove?: () => void;
  children?: ReactNode;
}

/** Frames the inputs of a map, an object or a list of objects. It takes the focus for an error about the whole. */
export function ConfigGroup({ field, path, errors, onAdd, onRemove, children }: ConfigGroupProps): ReactNode {
  const id = useId();
  const { label, hint, input } = field;
  const addVerb = input === 'object' ? 'Set up' : 'Add';
  return (
    <div
      role="group"
      aria-label={label}
      aria-describedby={id}
      data-path={path}
      tabIndex={-1}
      className={classes.group}
    >
      <div className={classes.heading}>
        <div id={id}>
          <Text size="sm" fw={600}>
            {label}
          </Text>
          {hint && <Input.Description>{hint}</Input.Description>}
          {errors[path] && <Input.Error mt={4}>{errors[path]}</Input.Error>}
        </div>
        {onAdd && (
          <Button
            variant="default"
            leftSection={<IconPlus size={14} />}
            aria-label={`${addVerb}: ${label}`}
            onClick={onAdd}
          >
            {addVerb}
          </Button>
        )}
        {onRemove && <RemoveButton subject={label} onClick={onRemove} />}
      </div>
      {children}
    </div>
  );
}

export function RemoveButton({ subject, onClick }: { subject: string; onClick: () => void }): ReactNode {
  return (
    <ActionIcon aria-label={`Remove ${subject}`} onClick={onClick}>
      <IconX size={16} />
    </ActionIcon>
  );
}
