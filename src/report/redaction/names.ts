/** Cheap to search for, and part of every name that `isSecretName` accepts. */
export const SECRET_HINT =
  /pass|pwd|secret|token|key|auth|sess|cookie|credential|jwt|sig|otp|pin|cv[vc]|ssn|card|[cx]srf|bearer|sid|nonce|iban|saml|code/gi;

const SECRET_ANYWHERE =
  /passw(?:or)?d|passphrase|passcode|secret(?!ar)|token(?!i[sz])|credential|apikey|(?:access|private|auth|session|signing|encryption|licen[cs]e|subscription|functions?|master)key|sess(?:ion)?id|cardnumber|creditcard|[cx]srf|authorization|authcode|codeverifier|samlre/;
const SECRET_WORD = /^(?:pass|pwd|auth|session|sid|cookies?|jwt|signature|sig|otp|pin|cvv|cvc|ssn|bearer|nonce|iban)$/;
/** `token_type` and `password_length` describe a secret without being one. */
const DESCRIPTION =
  /^(?:type|count|length|ttl|url|uri|endpoint|at|in|enabled|required|expir\w*|method|status|policy|name|timeout)$/;

export function isSecretName(name: string, place: 'query' | 'other' = 'other'): boolean {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter(Boolean);
  const joined = words.join('');
  if (words.length > 1 && DESCRIPTION.test(words.at(-1) as string)) return false;
  if (/^(?:max|total|prompt|completion|input|output)tokens$/.test(joined)) return false;
  if (place === 'query' && (joined === 'key' || joined === 'code')) return true;
  return SECRET_ANYWHERE.test(joined) || words.some((word) => SECRET_WORD.test(word));
}

export const isSecretHeader = (name: string): boolean =>
  !/^(?:access-control-|www-authenticate|proxy-authenticate)/.test(name) &&
  (isSecretName(name) || /-key$|protection-bypass$/.test(name));
