import type { ListField } from '../reading.ts';

/** Patterns match a heading in lower case with no accents, blanks, units or filler words. */
type Phrase = [field: ListField, rank: number, pattern: RegExp];

const THING =
  '(?:parameter|param|parm|par|measurement|measurand|measure|meas|signal|sig|channel|chan|ch|variable|var|sensor|tag|point|datapoint|field|item|tm|telemetry|pcm)';
const THINGS = '(?:parameters|params|measurements|measurands|signals|channels|variables|sensors)';
const SAMPLING =
  '(?:samples?|sampling|samp|smpl|acquisition|acq|update|refresh|scan|recording|record|logging|output|tm|pcm)';
const NUMBER = '(?:number|num|no|nr|nb|n|nombre|anzahl)';
const EXTENT =
  '(?:size|length|len|width|depth|laenge|länge|breite|grösse|größe|taille|longueur|tamaño|longitud)';

function phrases(field: ListField, rank: number, ...patterns: string[]): Phrase {
  return [field, rank, new RegExp(`^(?:${patterns.join('|')})$`.normalize('NFKD').replace(/\p{M}/gu, ''))];
}

/** Of two columns for one field, the higher rank wins. Rank 1 is a guess, which the reader says aloud. */
export const PHRASES: Phrase[] = [
  phrases('name', 7, `${THING}?(?:mnemonics?|mnem|mnemo|mnémonique|shortname|kurzname)`),
  phrases(
    'name',
    6,
    `${THING}names?|(?:name|nom|nombre|nome)${THING}`,
    'messstellenname|kanalname|nomparamètre',
  ),
  phrases(
    'name',
    5,
    'names?|nom|nombre|nome|naam|namn|navn|nazwa|název',
    'имя|название|наименование|名称|参数名称?|名前|パラメータ名|이름',
  ),
  phrases(
    'name',
    4,
    `parameter|param|parm|measurement|measurand|signal|variable|${THINGS}`,
    'paramètres?|parametro|parametr|mesure|messgrö(?:ss|ß)e|messstelle|параметр|参数|パラメータ|파라미터',
  ),
  phrases(
    'name',
    3,
    `${THING}?(?:label|tag|identifier|symbol)|${THING}(?:id|code)`,
    'pid|msid|bezeichnung|libellé',
  ),
  phrases('name', 2, `${THING}|${THING}${NUMBER}|id|kanal|voie|canal`),
  phrases(
    'rate',
    5,
    `${THING}?(?:${SAMPLING}?rates?|${SAMPLING}(?:frequency|freq))`,
    'abtast(?:rate|frequenz)|messrate|(?:fréquence|taux|cadence)échantillonnage',
    '(?:frecuencia|tasa)muestreo|frequenzacampionamento|частота(?:опроса|дискретизации)',
    '采样(?:率|频率)|サンプリング(?:レート|周波数)|샘플링(?:속도|주파수)',
  ),
  phrases('rate', 4, 'sampling|fs|sr|srate|r|ri|datarate|cadence|taux|tasa|taxa'),
  phrases(
    'rate',
    3,
    'frequency|freq|frequenz|fréquence|frecuencia|frequenza|frequência|frequentie|frekvens|frekvence',
    'częstotliwość|частота|频率|周波数|주파수',
  ),
  phrases('rate', 2, `actual${SAMPLING}?(?:rate)?`, 'odr'),
  phrases(
    'period',
    4,
    `(?:${SAMPLING}|transmit|transmission|tx|message|time)?(?:period|interval)|(?:${SAMPLING}|cycle)time`,
    'timebetweensamples|période|periodo|intervall?e?|intervalo|abtast(?:zeit|intervall)|zykluszeit|период|周期',
  ),
  phrases('period', 2, 'dt|ts|timestep|cycle|every'),
  phrases('rateUnit', 4, `${SAMPLING}?(?:rate|frequency|freq|period|interval)units?`),
  phrases(
    'bits',
    5,
    `(?:${NUMBER}|${THING}|sample|data|total|word|wort)?${EXTENT}?(?:bits|bytes|octets)(?:sample|word|value|${THING})?`,
    `(?:sample|data|word|wort|${THING})?(?:(?:bit|byte)(?:${EXTENT}|count|anzahl)|${EXTENT}(?:bit|byte))`,
    'anzahlbit|bity|бит[ыа]?|разрядность|位数|位宽|ビット数|비트수?',
  ),
  phrases('bits', 4, `(?:sample|data|word|wort|field|${THING})?${EXTENT}(?:mot|palabra)?|wl`),
  phrases('bits', 3, '(?:adc|ad)?(?:resolution|res|auflösung|precision)bits?|bits?(?:resolution|res)'),
  phrases('bits', 1, 'bit|resolution|auflösung'),
  phrases(
    'words',
    5,
    `(?:${NUMBER}|sample|data|total|pcm|word)?${EXTENT}?(?:words|wds|wörter|worte|mots|palabras)(?:sample|value|${THING})?`,
    'wordcount|w|wi',
  ),
  phrases(
    'type',
    4,
    'data(?:type|format)|dtype|ctype|datentyp|typedonnées?|tipodatos?|типданных|数据类型|データ型',
  ),
  phrases(
    'type',
    2,
    `(?:${THING}|word|value|raw|number)?(?:type|format)|typ|tipo|тип|encoding|representation`,
  ),
  phrases('count', 5, `${NUMBER}${THINGS}|(?:${THING}|${THINGS})count|count${THINGS}|di`),
  phrases(
    'count',
    3,
    'count|qty|quantity|howmany|anzahl|d|n',
    `array${EXTENT}?|${NUMBER}?elements|dimensions?|dims?`,
  ),
  phrases(
    'units',
    5,
    '(?:eng|engineering|eu|physical|measurement)?units?|eu|uom|units?measure(?:ment)?',
    'einheit|unités?|unidad(?:e|es)?|unità|eenheid|enhet|jednotka|jednostka|единиц[аы]|едизм|单位|単位|단위',
  ),
  phrases(
    'description',
    5,
    `${THING}?(?:description|desc|descr)`,
    'beschreibung|descripción|descrizione|descrição|opis|popis|описание|描述|说明|説明|설명',
  ),
  phrases('description', 4, 'longname|fullname|title|nomenclature'),
  phrases('kind', 5, 'kind'),
  phrases('group', 5, 'group(?:name|id)?|gruppe|groupe|grupo'),
  phrases('exact', 5, 'exact|exactly|isexact|exactrate|rateexact|exakt'),
  phrases(
    'priority',
    5,
    `${THING}?(?:priority|prio|pri|criticality|importance)(?:level|class|category)?`,
    'priorität|priorité|prioridade?|priorità|prioriteit|приоритет|优先级|優先度|우선순위',
  ),
  phrases('priority', 1, 'need|necessity|category|tier|moscow'),
];

/** In the heading of a rate that stands beside another rate, one of these marks the lowest that would do. */
export const LOWEST = /^(?:min|minimum|minimal|lowest|slowest|floor|fallback|reduced|degraded|acceptable)$/i;

/** Beside a unit, such a word is a whole heading: "Update (Hz)". */
export const SAMPLING_WORD = new RegExp(`^${SAMPLING}$`);

export const FILLER =
  /^(?:\/|of|the|in|en|per|pro|par|de|des|du|di|der|la|req|reqd|required|requested|desired|needed|min|minimum|nominal|target|optional)$/;

/** With other words around it, one of these still suggests the field. */
export const KEY_WORDS: [ListField, RegExp][] = [
  ['rate', /^(?:rate|samplerate|frequency|freq|sampling)$/],
  ['period', /^(?:period|interval)$/],
  ['bits', /^(?:bits|bytes)$/],
  ['words', /^words$/],
  ['name', /^(?:name|mnemonic)$/],
];

/** These make a heading mean something else: a filter's frequency, a bit rate, a position, a person's name. */
export const OTHER_MEANINGS = new RegExp(
  `^(?:${[
    'filter|cutoff|cut|corner|bandwidth|bw|response|nyquist|alias|aliasing|lpf|hpf|carrier|resonant|natural',
    'excitation|range|slew|error|deg|cal|calibration|baud|[km]?bps|[km]?bits?|frames?',
    'start|stop|first|last|offset|position|pos|mask|parity|spare',
    'customer|owner|requester|requestor|contact|user|file|sheet|project|mission|team|system|vendor|group',
  ].join('|')})$`,
);

/** "Parameters" heads the names of a list, but the counts of a class table. */
export const PLURAL_THINGS = new RegExp(`^${THINGS}$`);
