/** Some APIs take a whole JSON or XML document in one field, as in `data={"text":"{{text}}"}`. A text must stay text there too. */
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
  return /^[[{]/.test(template) && template.includes('"') && isJson(replacePlaceholders(template, () => '1'));
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
