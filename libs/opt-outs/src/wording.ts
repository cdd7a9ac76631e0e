/** How people ask to opt out. Every pattern is for lower-case words with no accents or apostrophes, one space apart. */

const anyOf = (...choices: string[]): string => `(?:${choices.join('|')})`;
const whole = (pattern: string): RegExp => new RegExp(`^${pattern}$`, 'u');

/** Words that mean nothing else when they make up a sentence. The last are French, Spanish, German, Dutch and so on. */
// prettier-ignore
const CLEAR_WORD = anyOf(
  's+t+o+p+(?: ?all)?', 's t o p', 'unsub(?:scribe)?', 'unsuscribe', 'opt ?out',
  'arret(?:er|ez|e)?', '(?:se |me )?des(?:abonner|inscrire)', 'des(?:abonnement|inscription)', 'baja', 'darme de baja',
  'abmelden', 'abbestellen', 'afmelden', 'uitschrijven', 'disiscrivimi', 'descadastrar', 'стоп', 'отписаться', '退订',
  '退訂', '配信停止', '수신 ?거부',
);

/** Words that opt out only as the whole text. "Cancel. Can we do Friday?" is about an appointment. */
// prettier-ignore
const LONE_WORD = anyOf(
  'cancel', 'end', 'quit', 'revoke', 'remove', 'alto', 'parar', 'pare', 'detener', 'cancelar', 'basta', 'sair',
  'annuler', 'iptal', 'الغاء', 'توقف',
);

// prettier-ignore
const COURTESY = anyOf(
  'please', 'pls', 'plz', 'kindly', 'thanks?(?: you)?(?: very much)?', 'thx', 'ty', 'hi', 'hello', 'hey', 'ok(?:ay)?', 'no',
  'just', '(?:right )?now', 'immediately', 'asap', 'already', 'merci', 'svp', 'stp', 'sil (?:vous|te) plait',
  'por favor', 'gracias', 'obrigad[oa]', 'bitte', 'danke', 'grazie',
);

const ME = anyOf('me', 'us', '(?:this|my) (?:phone )?(?:number|phone)');
const TEXTS = anyOf(
  'texts?',
  'txts?',
  '(?:text )?messages?',
  'msgs?',
  'sms',
  'alerts',
  'notifications',
  'spam',
  'promotions',
);
const THESE = `(?:(?:all|any|any ?more|more|further|the|these|those|this|your|of|with|sending) )*`;
const TEXTING = anyOf(
  'texting',
  'txting',
  'messaging',
  'contacting',
  'spamming',
  'sending',
  'bothering',
  'harassing',
);
const TO_TEXT = anyOf('text', 'txt', 'message', 'contact', 'sms', 'send');
const FROM_LIST = `(?: (?:from|off|off of|of|to) ${THESE}(?:\\w+ )?${anyOf('lists?', 'database', 'contacts', 'service', 'this', TEXTS)})?`;
const AGAIN = '(?: (?:ever )?(?:again|any ?more))?';
const LEAD_IN = `(?:${anyOf('(?:can|could|will|would) (?:you|u)', 'i (?:said|want (?:you )?to|wish to|would like to)', 'id like to', 'and')} )?`;

const REQUEST = anyOf(
  `${CLEAR_WORD}(?: ${CLEAR_WORD})*`,
  `(?:stop|quit) (?:calling (?:and|or) )?${TEXTING}(?: (?:to )?${ME})?(?: ${THESE}${anyOf(TEXTS, 'these', 'this', 'this stuff')})?`,
  `(?:stop|cancel|end) ${THESE}${TEXTS}(?: to ${ME})?`,
  `(?:do not|dont|never)(?: ever)? (?:call or )?${TO_TEXT}(?: or call)?(?: ${ME})?(?: ${THESE}${TEXTS})?${AGAIN}`,
  `(?:unsubscribe|remove|delete) ${ME}${FROM_LIST}`,
  `(?:unsubscribe|opt (?:me )?out|be (?:removed|unsubscribed|taken off))${FROM_LIST}`,
  `take ${ME} off(?: of| from)?(?: ${THESE}(?:\\w+ )?${anyOf('lists?', TEXTS)})?`,
  `no more ${TEXTS}`,
  `i (?:do not|dont|no longer) (?:want|wish)(?: to (?:get|receive))? ${THESE}${anyOf(TEXTS, 'these')}(?: from you)?${AGAIN}`,
  'leave me alone',
  'lose my number',
  'arrete[rz]? (?:de m ?(?:envoyer|ecrire)(?: des (?:sms|messages|textos))?|(?:les|vos|ces) (?:sms|messages|textos))',
  'ne (?:m ?envoyez|me contactez|m ?ecrivez) plus(?: de (?:sms|messages|textos))?',
  'no (?:me (?:envien?|manden?|escriban?) )?mas mensajes',
  'dejen? de (?:enviarme|mandarme|escribirme)(?: mensajes)?',
  'keine (?:weiteren )?(?:sms|nachrichten)(?: mehr)?',
);

const politely = (pattern: string): string => `(?:${COURTESY} )*${pattern}(?: ${COURTESY})*`;

/** Twilio's and RingCentral's words together, so that a word means the same through every carrier. */
export const START_TEXT = whole(anyOf('start', 'unstop', 'yes', 'subscribe', 'resume', 'continue'));
export const STOP_TEXT = whole(politely(anyOf(CLEAR_WORD, LONE_WORD)));
export const STOP_SENTENCE = whole(politely(`${LEAD_IN}${politely(REQUEST)}`));

/** Anywhere in a text, these make it worth a person's look. */
export const HINT = new RegExp(
  `(?:^| )${anyOf(CLEAR_WORD, 'stop\\w+', 'cancel', 'quit', 'revoke', 'remove', 'unsub\\w*', 'opt(?:ed|ing|ing me|ed me| me) out', 'take me off', 'wrong (?:number|person)', 'not interested', 'leave me alone', 'no more', 'spam\\w*', `(?:do not|dont|never) ${TO_TEXT}`)}(?: |$)`,
  'u',
);
