import { Anchor, Checkbox, NativeSelect, NumberInput, SimpleGrid, TextInput } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { Carrier } from '@/api/types';
import { useScopedPath } from '@/session/tenant-scope';
import { announce } from '@/ui/dialogs/dialog';
import { Form } from '@/ui/forms/form';
import { TenantField, useDefaultTenant } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';
import { Loaded } from '@/ui/loaded';
import { previewCarrier, saveCarrier, toFormValues } from './carrier-form-values';
import { CarrierTypePicker } from './carrier-type-picker';
import { type CarrierType, configFieldsOf, useCarrierTypes } from './carrier-types';
import { type Draft, toDrafts } from './config/config-drafts';
import { ConfigInputs } from './config/config-inputs';
import { RequestPreview } from './request-preview';

/** Adds a carrier, or edits the one given. The inputs for its `config` are those that the gateway lists for its type. */
export function CarrierForm({ carrier }: { carrier?: Carrier }): ReactNode {
  const query = useCarrierTypes();
  return (
    <Loaded query={query}>
      {({ carrierTypes: types }) => {
        const initialType = carrier?.type ?? types[0]?.type;
        return initialType && <LoadedCarrierForm carrier={carrier} types={types} initialType={initialType} />;
      }}
    </Loaded>
  );
}

interface LoadedCarrierFormProps {
  carrier?: Carrier;
  types: CarrierType[];
  initialType: Carrier['type'];
}

function LoadedCarrierForm({ carrier, types, initialType }: LoadedCarrierFormProps): ReactNode {
  const navigate = useNavigate();
  const scoped = useScopedPath();
  const [showsAdvanced, advanced] = useDisclosure();
  const fieldsOf = (type: Carrier['type']) =>
    carrier ? configFieldsOf(carrier, types) : (types.find((each) => each.type === type)?.configForm ?? []);
  const form = useApiForm({
    initialValues: toFormValues(useDefaultTenant(), initialType, fieldsOf(initialType), carrier),
    submit: (values) => saveCarrier(values, fieldsOf(values.type), carrier),
    onDone: ({ carrierId }) => {
      announce(carrier ? 'Carrier saved' : 'Carrier added');
      return carrier ?? navigate(scoped(`/carriers/${carrierId}`));
    },
  });

  const fields = fieldsOf(form.values.type);
  const hasPreview = types.some(({ type, hasPreview }) => type === form.values.type && hasPreview);
  const changeConfig = (name: string, draft: Draft) => {
    form.setValues({ config: { ...form.getValues().config, [name]: draft } });
    for (const path of Object.keys(form.errors))
      if (`${path}.`.startsWith(`config.${name}.`)) form.clearFieldError(path);
  };
  const configInputs = (isAdvanced: boolean) => (
    <ConfigInputs
      fields={fields.filter((field) => field.isAdvanced === isAdvanced)}
      path="config"
      drafts={form.values.config}
      onChange={changeConfig}
      errors={form.errors}
      storedSecrets={carrier?.storedSecrets}
    />
  );

  return (
    <Form form={form} submitLabel={carrier ? 'Save' : 'Add carrier'}>
      {!carrier && (
        <CarrierTypePicker
          types={types}
          value={form.values.type}
          onChange={(type) => form.setValues({ type, config: toDrafts(fieldsOf(type)) })}
        />
      )}
      <SimpleGrid cols={{ xs: 2 }}>
        <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
        {!carrier && <TenantField {...form.getInputProps('tenantId')} />}
      </SimpleGrid>
      {fields.length > 0 && <SimpleGrid cols={{ xs: 2 }}>{configInputs(false)}</SimpleGrid>}
      <TextInput
        label="Sender numbers"
        placeholder="Any sender"
        description="Numbers, short codes or sender names, with commas between."
        {...form.getInputProps('numbers')}
      />
      <Checkbox
        label="Share with sub-tenants"
        description="They send from its numbers that are not lent, and see neither its settings nor each other’s texts."
        {...form.getInputProps('shared', { type: 'checkbox' })}
      />
      {showsAdvanced ? (
        <SimpleGrid cols={{ xs: 2 }}>
          <TextInput
            label="Destination prefixes"
            placeholder="Everywhere"
            description="Such as +1, +44."
            autoFocus
            {...form.getInputProps('prefixes')}
          />
          <TextInput
            label="Country"
            placeholder="That of the sender number"
            description="Such as GB, for numbers in national form."
            {...form.getInputProps('country')}
          />
          <NumberInput
            label="Priority"
            description="The lowest is tried first."
            {...form.getInputProps('priority')}
          />
          <NumberInput
            label="Segments a second"
            placeholder="No limit"
            {...form.getInputProps('segmentsPerSecond')}
          />
          <NativeSelect
            label="After a timeout in mid-send"
            data={[
              { value: 'resend', label: 'Send again, and risk a duplicate' },
              { value: 'fail', label: 'Fail, and risk a lost text' },
            ]}
            {...form.getInputProps('onUnknownOutcome')}
          />
          {configInputs(true)}
        </SimpleGrid>
      ) : (
        <Anchor component="button" type="button" size="sm" ta="left" onClick={advanced.open}>
          Routing and advanced settings
        </Anchor>
      )}
      {hasPreview && (
        <RequestPreview
          subject={form.values.config}
          load={(text) => previewCarrier(form.getValues(), fields, text, carrier)}
          onError={form.showError}
        />
      )}
    </Form>
  );
}
