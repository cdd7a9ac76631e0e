import { Combobox, Kbd, TextInput, useCombobox } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { looksLikeNumber } from '@written-number';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useNavigate } from 'react-router';
import { useCaller } from '@/session/caller';
import { useScopedPath } from '@/session/tenant-scope';
import { pathOfId } from '@/ui/id-paths';
import { NAVIGATION } from './navigation';

/** Goes to a screen by name, to a phone number's messages, or to whatever an id names. */
export function JumpBox(): ReactNode {
  const { can } = useCaller();
  const navigate = useNavigate();
  const scoped = useScopedPath();
  const combobox = useCombobox();
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState('');

  const focus = () => input.current?.focus();
  useHotkeys([
    ['/', focus],
    ['mod+K', focus],
  ]);
  const { selectFirstOption } = combobox;
  useEffect(() => {
    if (text) selectFirstOption();
  }, [text, selectFirstOption]);

  const go = (path: string) => {
    setText('');
    input.current?.blur();
    void navigate(path);
  };
  const change = (typed: string) => {
    // Not scoped, since the id may belong to another tenant.
    const path = pathOfId(typed.trim());
    if (path) go(path);
    else {
      setText(typed);
      combobox.openDropdown();
    }
  };

  const screens = NAVIGATION.flatMap(({ destinations }) => destinations).filter(
    ({ label, needs }) => can(needs) && label.toLowerCase().includes(text.trim().toLowerCase()),
  );
  const options = [...messagesOfNumber(text), ...screens];
  return (
    <Combobox store={combobox} onOptionSubmit={(path) => go(scoped(path))} shadow="md">
      <Combobox.Target withExpandedAttribute>
        <TextInput
          ref={input}
          variant="filled"
          flex="0 1 24rem"
          aria-label="Search"
          placeholder="Paste an id or a phone number"
          leftSection={<IconSearch size={15} />}
          rightSection={
            <Kbd size="xs" visibleFrom="sm">
              /
            </Kbd>
          }
          value={text}
          onChange={(event) => change(event.currentTarget.value)}
          onClick={() => combobox.openDropdown()}
          onBlur={() => combobox.closeDropdown()}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options aria-label="Places to go">
          {options.map(({ label, path }) => (
            <Combobox.Option key={path} value={path}>
              {label}
            </Combobox.Option>
          ))}
          {options.length === 0 && <Combobox.Empty>Not an id, a number or a screen</Combobox.Empty>}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}

/** The gateway reads the number, since one with no + may be in any country. */
function messagesOfNumber(text: string): { label: string; path: string }[] {
  if (!looksLikeNumber(text)) return [];
  return ['to', 'from'].map((side) => ({
    label: `Messages ${side} ${text.trim()}`,
    path: `/messages?${side}=${encodeURIComponent(text.trim())}`,
  }));
}
