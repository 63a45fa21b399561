/** The named entities of HTML 4 and HTML 5. Characters here are JS text. */
import { characterEntities } from 'character-entities';
import { characterEntitiesHtml4 } from 'character-entities-html4';
import { documentType } from './document-types.js';
import { ENT_HTML5, ENT_XML1 } from './flags.js';
import { specialCharacter } from './unescaping.js';

/** Of several HTML 5 names for one character, PHP writes the first in byte order, or else one of these. */
const PREFERRED_NAMES = `Bscr Cfr DoubleContourIntegral DoubleDot Downarrow Implies Rfr Supset Updownarrow ZeroWidthSpace af aleph
amp angle approx awconint bbrk bcong bigcap bigcup bsim bump coloneq compfn complexes copy curlyeqprec
curvearrowleft cwconint darr dashv dharl diamond divide divonx dot doublebarwedge downdownarrows drbkarow
eqcolon esdot esim expectation exponentiale fallingdotseq forall gammad ge geqq ges gg gl gneqq grave gt
gtrdot gtreqless hArr hairsp half harr hyphen ic imagline inodot iprod isinv lAarr lE lagran langle larr
larrhk lceil leftharpoondown leftharpoonup leftrightharpoons leq les lesseqgtr lesseqqgtr lessgtr ll llarr
llcorner lneqq longleftarrow lowbar lozenge lozf lrarr lt lthree maltese map mid minusd mumap nLtv nabla
napprox naturals nbsp nbump nbumpe ncong nesim nexist ngeq nges ngsim ngtr nhArr nleftarrow nleftrightarrow
nles nlsim nltri nltrie notin notniva nparallel npr nrArr nshortmid nsime nsupset nsupseteqq ntlg
ntriangleright nwarrow oS oast ocir odash olarr oline ominus orarr orderof part perp pitchfork planck plusdo
plusmn prec precapprox preceq precsim primes prod prop quot rAarr rarrhk rationals rcub rdquo realine reg
rhard rharu rightleftarrows rightleftharpoons risingdotseq rrarr rsh rsqb rsquo rthree sbquo sdotb searhk
shortparallel sigmav sim simeq spadesuit sqcap sqcup sqsub sqsupset squarf srarr ssetmn starf
straightepsilon straightphi subsetneq subsetneqq succ succapprox succcurlyeq succnapprox sum sup supe
supseteqq supsetneq swarhk swarr there4 timesb tint toea trade triangledown twoheadrightarrow uarr udarr
udhar uharl ulcorner upsih urcorner varkappa vartriangleleft vdash vert vnsub vrtri vsubnE vsubne vsupne wp
wr xhArr xlArr xmap xodot xvee xwedge`;

export function entityCharacters(name: string, flags: number): string | undefined {
  const type = documentType(flags);
  const table = type === ENT_HTML5 ? characterEntities : characterEntitiesHtml4;
  return type !== ENT_XML1 && Object.hasOwn(table, name) ? table[name] : specialCharacter(name, flags);
}

export function isEntity(name: string, flags: number): boolean {
  return entityCharacters(name, flags) !== undefined;
}

/** Of names for the same characters, the last wins. */
function referencesOf(table: Record<string, string>, names: string[]): Map<string, string> {
  return new Map(names.map((name) => [table[name], `&${name};`]));
}

let html4References: Map<string, string> | undefined;
let html5References: Map<string, string> | undefined;

/** References by the characters that they stand for. */
export function entityReferences(flags: number): ReadonlyMap<string, string> {
  if (documentType(flags) !== ENT_HTML5)
    return (html4References ??= referencesOf(characterEntitiesHtml4, Object.keys(characterEntitiesHtml4)).set(
      "'",
      '&#039;',
    ));
  return (html5References ??= referencesOf(characterEntities, [
    ...Object.keys(characterEntities).reverse(),
    ...PREFERRED_NAMES.split(/\s/),
  ]));
}
