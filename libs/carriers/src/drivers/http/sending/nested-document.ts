/** Some APIs take a whole JSON or XML document in one field, as in `data={"text":"{{text}}"}`. A text must stay text there too. */
import { replacePlaceholders } from './template.js';

const XML_DOCUMENT = /^\s*<.*<\/[\w:.-]+>\s*$/s;

/** Returns how to escape the values in a template that is such a document, and undefined for any other template. */
export function escapeWithin(template: string): ((value: string) => string) | undefined {
  if (XML_DOCUMENT.test(template)) return escapeXml;
  return isJsonDocument(template) ? (value) => JSON.stringify(value).slice(1, -1) : undefined;
}

function escapeXml(value: string): string {
  return value.replace(/[&<>"'\r\n]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** It starts as an object or a list does, and has a quoted string. So `[{{from}}] {{text}}` is only words. */
function isJsonDocument(template: string): boolean {
  return /^\s*[[{].*".*[\]}]\s*$/s.test(template) && isJson(replacePlaceholders(template, () => '1'));
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
