import { Combobox, Kbd, TextInput, useCombobox } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { looksLikeNumber } from '@written-number';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useNavigate } from 'react-router';
import { useCaller } from '@/session/caller';
import { useScopedPath } from '@/session/tenant-scope';
import { findPathForId } from '@/ui/id-paths';
import { NAVIGATION } from './navigation';

/**
 * The search box in the header. It goes to a screen by name, to a phone number's messages, or to whatever a
 * pasted id names.
 */
export function JumpBox(): ReactNode {
  const { can } = useCaller();
  const navigate = useNavigate();
  const withTenantScope = useScopedPath();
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

  const goTo = (path: string) => {
    setText('');
    input.current?.blur();
    void navigate(path);
  };
  const handleInput = (typed: string) => {
    // Drop the chosen tenant, since the id may belong to another.
    const path = findPathForId(typed.trim());
    if (path) goTo(path);
    else {
      setText(typed);
      combobox.openDropdown();
    }
  };

  const screens = NAVIGATION.flatMap(({ destinations }) => destinations).filter(
    ({ label, needs }) => can(needs) && label.toLowerCase().includes(text.trim().toLowerCase()),
  );
  const options = [...phoneNumberOptions(text), ...screens];
  return (
    <Combobox store={combobox} onOptionSubmit={(path) => goTo(withTenantScope(path))} shadow="md">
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
          onChange={(event) => handleInput(event.currentTarget.value)}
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

/**
 * Offers the messages to and from a phone number. The number is passed on as typed, for the gateway to parse,
 * since one without a + may be in any country.
 */
function phoneNumberOptions(text: string): { label: string; path: string }[] {
  if (!looksLikeNumber(text)) return [];
  return ['to', 'from'].map((side) => ({
    label: `Messages ${side} ${text.trim()}`,
    path: `/messages?${side}=${encodeURIComponent(text.trim())}`,
  }));
}
