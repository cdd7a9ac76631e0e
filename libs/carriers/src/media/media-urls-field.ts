import { ListField } from '#platform';

export const MAX_MEDIA_URLS = 10;
const MAX_URL_LENGTH = 2000;

export function isMediaUrl(text: string): boolean {
  return text.length <= MAX_URL_LENGTH && /^https?:\/\/\S+$/i.test(text) && URL.canParse(text);
}

/** Declares the optional `mediaUrls` of a request. */
export const MediaUrlsField = (
  description = 'Makes it an MMS. The files must stay public until it is sent. With no carrier that takes media, it fails as `media_not_supported`.',
): PropertyDecorator =>
  ListField(
    { expects: 'http or https URLs', test: isMediaUrl },
    {
      max: MAX_MEDIA_URLS,
      optional: true,
      nullable: true,
      example: ['https://shop.example.com/parcel.jpg'],
      description,
    },
  );
