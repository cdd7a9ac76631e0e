/** Some APIs take a whole JSON or XML document in one field, as in `data={"text":"{{text}}"}`. A text must stay text there too. */
import { parseStructured } from '../reading/payload.js';
import { replacePlaceholders } from './template.js';

/** Returns how to escape the values in a template that is such a document, and undefined for any other template. */
export function escapeWithin(template: string): ((value: string) => string) | undefined {
  const text = template.trim();
  if (text.startsWith('<') && text.endsWith('>') && /<\/|\/>/.test(text)) return escapeXml;
  return isJsonDocument(text) ? (value) => JSON.stringify(value).slice(1, -1) : undefined;
}

function escapeXml(value: string): string {
  return value.replace(/[&<>"'\r\n]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** It starts as an object or a list does, and has a quoted string. So `[{{from}}] {{text}}` is only words. */
function isJsonDocument(template: string): boolean {
  const sample = replacePlaceholders(template, () => '1');
  return /^[[{]/.test(sample) && template.includes('"') && parseStructured(sample) !== undefined;
}
