import { intentOf } from './intent.js';

// prettier-ignore
const CASES = {
  stop: [
    'STOP', 'stop', ' Stop.\n', '"STOP!!"', 'stop 🛑', 'ＳＴＯＰ', 'S\u200bTOP', 'STOPALL', 'Stop all', 'Unsubscribe', 'CANCEL', 'End',
    'quit', 'REVOKE', 'optout', 'Opt  Out', 'opt-out', 'STOP STOP STOP', 'Stoooop', 'S.T.O.P.', 'STOP ACME', 'STOP au 36111',
    'Stop. Thank you', 'Stop thanks', 'Please stop', 'stop pls', 'Cancel, thanks', 'No thanks. STOP', 'I said STOP!',
    'STOP\nSent from my phone', 'Who is this? Stop.', 'Wrong number, stop', 'Stop, wrong number', 'STOP - I never signed up',
    'Stop texting me', 'Please stop sending me these messages', 'Can you please stop texting this number?',
    'stop the texts', 'Don’t text me again', 'Do not contact me', 'Remove me from your list', 'please take me off this mailing list',
    'Unsubscribe me', 'I want to opt out', 'I would like to be removed from your list', 'No more texts please',
    "I don't want these messages anymore", 'Leave me alone', 'I have moved, stop texting me',
    'Wrong number please stop texting me', 'stop texting me I am not John', 'stop bloody texting me', 'Stop, I never signed up',
    'Please stop sending me texts I did not ask for', 'Not interested stop', 'Unsubscribe me from all', 'stop 12345', 'END ALL',
    'remove my number from your system', "Don't send me any more texts", 'I said "STOP"', 'Désabonnez-moi', 'No más',
    'Arrêt', 'ARRET', 'Arrêtez svp', "Arrêtez de m'envoyer des SMS", 'Désabonner', 'BAJA', 'No más mensajes', 'Alto', 'Stopp',
    'Bitte abmelden', 'стоп stop', '退订', 'إلغاء',
  ],
  start: ['START', 'unstop', 'Yes!', 'subscribe', 'Resume', 'continue'],
  doubtful: [
    "I'm at the bus stop", 'Stop by at 5?', 'STOP BY', "Don't stop", "Please don't stop texting me", 'Never stop!', 'stopped',
    'Cancel my 3pm', 'Cancel. Can we do Friday?', 'Stop, drop and roll', "Don't text me before nine", 'Do not unsubscribe me',
    'Stop texting me, if it is after nine', 'How do I stop these?', 'Wrong number', 'Reply STOP to opt out', 'Please stop by at five',
    'No, cancel', 'Just quit', 'No stop', 'Will you stop? I need a ride', 'Unsubscribe? No way', 'I am at the bus\nstop',
    'No more messages? Is the service down?', 'STOP WORRYING', 'STOP TOMORROW', 'Tengo la presión alta, baja',
    'I told him to stop texting me', 'Stop texting me at night', 'Why did you stop sending me alerts',
  ],
  none: [
    '', '...', 'yes please', 'HELP', 'Thanks!', 'No', 'See you at the end of the day', 'Christopher is here', 'More texts please',
    'Liked “Sale today. Stop. Reply STOP to opt out”', 'Le gustó “Hola. STOP”', "Don't send, I will pick it up",
  ],
};

describe.each(Object.entries(CASES))('the intent is "%s"', (intent, bodies) => {
  test.each(bodies)('when the body is %j', (body) => expect(intentOf(body) ?? 'none').toBe(intent));
});
