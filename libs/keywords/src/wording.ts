/**
 * The words and phrases with which people opt out and in, as regular expressions for `intentOf`. Small pieces
 * are combined into the exported patterns. Every pattern is matched against lower-case words, one space
 * apart, with no accents or apostrophes: write `dont` and `arret`.
 */

const anyOf = (...choices: string[]): string => `(?:${choices.join('|')})`;
const anchored = (pattern: string): RegExp => new RegExp(`^${pattern}$`, 'u');

/**
 * Keywords that can only mean "opt out" when they make up a sentence. English comes first, and then French,
 * Spanish, German, Dutch and other languages.
 */
// prettier-ignore
const UNAMBIGUOUS_KEYWORD = anyOf(
  's+t+o+p+(?: ?all)?', 's t o p', 'unsub(?:scribe)?', 'unsuscribe', 'opt ?out',
  'arret(?:er|ez|e)?', '(?:se |me )?des(?:abonner|inscrire)', 'des(?:abonnement|inscription)', 'des(?:abonne|inscri(?:s|ve))z? moi', 'darme de baja',
  'abmelden', 'abbestellen', 'afmelden', 'uitschrijven', 'disiscrivimi', 'descadastrar', 'стоп', 'отписаться', '退订',
  '退訂', '配信停止', '수신 ?거부',
);

/** Keywords that opt out only if they are the whole body. "Cancel. Can we do Friday?" is about an appointment. */
// prettier-ignore
const WHOLE_BODY_KEYWORD = anyOf(
  '(?:cancel|end|quit)(?: all)?', 'revoke', 'remove', 'baja', 'no mas', 'alto', 'parar', 'pare', 'detener', 'cancelar', 'basta', 'sair',
  'annuler', 'iptal', 'الغاء', 'توقف',
);

// prettier-ignore
const COURTESY = anyOf(
  'please', 'pls', 'plz', 'kindly', '(?:no )?thanks?(?: you)?(?: very much)?', 'thx', 'ty', 'merci', 'svp', 'stp', 'sil (?:vous|te) plait',
  'por favor', 'gracias', 'obrigad[oa]', 'bitte', 'danke', 'grazie',
);

/** Reasons that people give for opting out. Next to a request, a reason is ignored. Alone, it is `doubtful`. */
const REASON = anyOf(
  'wrong (?:number|person)',
  'not interested',
  '(?:never|did not|didnt) (?:sign(?:ed)? up|subscribed?|ask)',
);
/** Words that may stand before or after a request without changing its meaning. */
const FILLER = anyOf(
  COURTESY,
  REASON,
  'hi',
  'hello',
  'hey',
  'ok(?:ay)?',
  'just',
  '(?:right )?now',
  'immediately',
  'asap',
  'already',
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
const THESE = `(?:(?:all|any|anymore|more|further|the|these|those|this|your|of|with|sending) )*`;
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
const TO_TEXT = anyOf('text', 'txt', 'message', 'contact', 'sms', `send(?= (?:${ME} )?${THESE}${TEXTS})`);
const FROM_LIST = `(?: (?:from|off|off of|of|to) ${THESE}(?:\\w+ )?${anyOf('lists?', 'database', 'system', 'contacts', 'service', 'this', 'all', TEXTS)})?`;
const AGAIN = '(?: (?:ever )?(?:again|any ?more))?';
const LEAD_IN = `(?:${anyOf('(?:can|could|will|would) (?:you|u)', 'i (?:said|want (?:you )?to|wish to|would like to)', 'id like to', 'and')} )?`;

/** The ways to ask for messages to stop, each as a whole sentence or clause. */
const REQUEST = anyOf(
  `${UNAMBIGUOUS_KEYWORD}(?: ${UNAMBIGUOUS_KEYWORD})*`,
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

const surroundedBy = (words: string, pattern: string): string => `(?:${words} )*${pattern}(?: ${words})*`;

/**
 * Matches a body that opts back in. The list joins Twilio's and RingCentral's keywords, so that a word means
 * the same through every carrier.
 */
export const START_BODY = anchored(anyOf('start', 'unstop', 'yes', 'subscribe', 'resume', 'continue'));
/** Matches a body that is only a keyword, perhaps with words such as "please" around it. */
export const STOP_BODY = anchored(
  anyOf(surroundedBy(FILLER, UNAMBIGUOUS_KEYWORD), surroundedBy(COURTESY, WHOLE_BODY_KEYWORD)),
);
/** Matches a sentence or a clause that is a request from start to end. */
export const STOP_SENTENCE = anchored(surroundedBy(FILLER, `${LEAD_IN}${surroundedBy(FILLER, REQUEST)}`));

/** Shortly before a phrase, these words negate it, question it or report it: "I told him to stop texting me". */
const NEGATION = anyOf(
  'not',
  'never',
  '(?:do|did|does|ca|wo)nt',
  'why',
  'how',
  'if',
  'when',
  'he',
  'she',
  'they',
  'him',
  'her',
  'them',
  'told',
  'tell',
);
/** Right after a phrase, these words limit it: "Stop texting me at night". */
const QUALIFIER = anyOf(
  'but',
  'if',
  'unless',
  'until',
  'when',
  'before',
  'after',
  'except',
  'at',
  'about',
  'during',
  'on',
  'so',
  'twice',
  'here',
);

/** Matches a request that is unmistakable even inside a longer sentence, unless it is negated or limited. */
export const STOP_PHRASE = new RegExp(
  `(?<!(?:^| )${NEGATION}(?: \\w+){0,3} )(?<!\\w)${anyOf(
    `(?:stop|quit) (?:\\w+ing |bloody |damn )?${anyOf('texting', 'txting', 'messaging', 'contacting', 'spamming')} ${ME}`,
    `(?:stop|quit) sending (?:${ME} )?${THESE}${TEXTS}`,
    `(?:unsubscribe ${ME}|remove (?:this|my) (?:phone )?number)`,
  )}(?!\\w| ${QUALIFIER}(?!\\w))`,
  'u',
);

/** Matches words that make a body `doubtful` wherever they stand, if it holds no clear request. */
export const STOP_HINT = new RegExp(
  `(?:^| )${anyOf(UNAMBIGUOUS_KEYWORD, 'stop\\w+', 'cancel', 'quit', 'revoke', 'remove', 'unsub\\w*', 'opt(?:ed|ing|ing me|ed me| me) out', 'take me off', REASON, 'baja', 'leave me alone', 'no more', 'spam\\w*', `(?:do not|dont|never) ${TO_TEXT}`)}(?: |$)`,
  'u',
);
