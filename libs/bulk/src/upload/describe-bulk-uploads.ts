import type { OpenAPIObject } from '@nestjs/swagger';

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/**
 * Adds the CSV and .xlsx bodies of the bulk route to the OpenAPI document. Swagger's decorators cannot give one route
 * several kinds of body, nor describe a query field that only some of those kinds need.
 */
export function describeBulkUploads(document: OpenAPIObject): void {
  const { requestBody, parameters = [] } = document.paths['/v1/sms/bulk']?.post ?? {};
  if (!requestBody || !('content' in requestBody)) return;
  const example = { from: '+15550001111', body: 'Hi {{name}}', to: [{ to: '+15551234567', name: 'Ann' }] };
  requestBody.content['application/json'] = { ...requestBody.content['application/json'], example };
  requestBody.content['text/csv'] = {
    schema: { type: 'string' },
    example: 'phone,text\n+15551234567,Hi\n',
  };
  requestBody.content[XLSX] = {
    schema: { type: 'string', format: 'binary' },
    example: 'The bytes of an .xlsx file',
  };
  for (const parameter of parameters) {
    if ('in' in parameter && parameter.name === 'from')
      Object.assign(parameter, { required: false, description: 'Required with a file.' });
    if ('in' in parameter && parameter.name === 'carrierOptions') parameter.style = 'deepObject';
  }
}
