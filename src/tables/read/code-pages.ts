// Guesses a code page by how likely its reading of some words is. Costs are in bits, by rough estimate.

interface Script {
  /** For each language, its letters outside ASCII, the commonest first. */
  alphabets: string[];
  /** Latin only: what these languages hardly ever write, and another page's letters would make. */
  odd?: RegExp;
  /** For scripts of two bytes a character: the encoding and first bytes of those in everyday use. */
  everyday?: [encoding: string, from: number, to: number];
}

const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join("|"));

const WESTERN: Script = {
  alphabets: [
    "éèàêçôîùâûëïœ",
    "üäöß",
    "óíáéñúü",
    "ãçéáíóêõúâàô",
    "àèùòéì",
    "äåöé",
    "åøæé",
    "áíðóþæöúéý",
    "õäüöšž",
  ],
  odd: anyOf(
    /ì.|[^ao]ù.|^è..|è[aeiouyíáý]|[^aeio]ò[aeiouù]|ø[íáì]|[aáeéií]ø/, // Czech and Slovak
    /æ[aeiou]|[iæ]æ$|[aeiouy]ê|[^bc]ê$|ñ([^aeiouáéíóúü]|$)/, // Polish and Croatian
    /[õû].*[áóíö]|[áóíö].*[õû]|[aeiou]õ|õ$/, // Hungarian
    /[^aeiouáéíóú]ã[^oes]|[^çhlrstdimpzg]ã$/, // Romanian
    /^ýs|[aý].*ý|[çüý].*[ýðþ]|[ýðþ].*[çü]|[^nrlgö]þ|^ð/, // Turkish
    /ç[^aeiouàâãéôõûü]|âj|î[^tlnm]|[àë].*[ðþø]|[ðþ].*[àë]/, // Latvian and Lithuanian
  ),
};
const CENTRAL: Script = {
  alphabets: ["íáěéřžýčšůúňťďó", "łąężóśćńź", "áéöőóüíúű", "áíýčžéšúľťóôäňď", "ăîşţâ", "čšžćđ"],
  odd: /[^aeiouyáéíóúýěůr]č[^aeiouyáéíóúýěůtlkn]|[^aeiouyáéíóúýěů]ř[^aeiouíáéů]|ń[aeiou]|ăo|őes|^[ęą]|ę[tm]e/,
};
const BALTIC: Script = { alphabets: ["šėųąįžūčę", "āēīšūņļžķčģ"] };
const TURKISH: Script = { alphabets: ["ıüşçğöâ"] };
const CYRILLIC: Script = {
  alphabets: [
    "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё",
    "оаніивртескулдмпязьбгчйхцїжюшєщфґ",
    "аиоенртсвкјлдпмузгбчцшжћњљђфхџѓќ",
  ],
};
const GREEK: Script = { alphabets: ["αοιετνρσκπμυςληάίόέγδωήύχθφώβξζψϊ"] };
const HEBREW: Script = { alphabets: ["יוהלרמתאבשנעםדחקכפסןגטצזךףץ"] };
const ARABIC: Script = { alphabets: ["اليمونرتبةعدسفهكقأحجشطصىخإضزذثغئءظآؤپچگژ"] };
const THAI: Script = { alphabets: ["านรอกเง่มยั้ลวดทีสติะปบคหพแขจใไชุืำูโ์็ึผศถซธณษญภฐฟฉฝ๊ๆฤฎฏฮฒฑฆฬ๋"] };
const SHARED_HAN =
  "的一二四五六七八九十百千是不了在人有我他中大上到地也子道出而要就下得可你年生自那能和用家作成方多日月都行如事市小分同心面本高三前所公民主理金法水外工部定品名姓性文化合入全度力新加量北京海天山西南安明期商表重目代次平利司城省男女州江建物位格交通口价值数号称类";
const SIMPLIFIED: Script = {
  alphabets: [
    `${SHARED_HAN}这个们来为国说时会对发经学现动还进种长开业产机关东广门区县单额销编员户价总计资张王李刘陈杨黄赵深圳杭武汉庆龄别码址备注电话车务费收货订售苹果`,
  ],
  everyday: ["gb18030", 0xb0, 0xd7],
};
const TRADITIONAL: Script = {
  alphabets: [
    `${SHARED_HAN}這個們來為國說時會對發經學現動還進種長開業產機關東廣門區縣單額銷編員戶價總計資張王李劉陳林黃臺台雄桃園齡別碼址備註電話車務費收貨訂售數號稱類`,
  ],
  everyday: ["big5", 0xa4, 0xc5],
};
const JAPANESE: Script = {
  alphabets: [
    `${SHARED_HAN}のいにたはをとしてなかでるがすまれうこらもっりくんさきあーンルストイラクリッタシドフアコデレロカマプジテバ国会時東阪府県町村区田川藤佐木鈴野井氏売額単番円計社員店住付別齢取引残支払古屋横浜`,
  ],
  everyday: ["euc-jp", 0xa4, 0xcf],
};
const KOREAN: Script = {
  alphabets: [
    "이다의는에을하가지고로기한서사은를자도리시대인수어일정나아부전구상적해주보제장성원동국스그있것라과들게소만우요신경여연화위학공문조회계비내무중용관세미산치개금명분실안영유방업재식마선생물간진트월년번호량액름울천광남북강김박최민품매출격단합날짜역코드점판",
  ],
  everyday: ["euc-kr", 0xb0, 0xc8],
};

/** With the cost of assuming each: a file that leaves it open is Western. */
const CODE_PAGES: [name: string, script: Script, prior: number][] = [
  ["windows-1252", WESTERN, 0],
  ["windows-1250", CENTRAL, 4],
  ["windows-1254", TURKISH, 5],
  ["windows-1257", BALTIC, 6],
  ["iso-8859-2", CENTRAL, 7],
  ["macintosh", WESTERN, 7],
  ["windows-1251", CYRILLIC, 4],
  ["koi8-r", CYRILLIC, 8],
  ["ibm866", CYRILLIC, 8],
  ["iso-8859-5", CYRILLIC, 11],
  ["windows-1253", GREEK, 6],
  ["iso-8859-7", GREEK, 8],
  ["windows-1255", HEBREW, 7],
  ["windows-1256", ARABIC, 6],
  ["iso-8859-6", ARABIC, 11],
  ["windows-874", THAI, 8],
  ["gb18030", SIMPLIFIED, 4],
  ["big5", TRADITIONAL, 5],
  ["shift_jis", JAPANESE, 4],
  ["euc-jp", JAPANESE, 7],
  ["euc-kr", KOREAN, 4],
];

const COST = {
  ascii: 4.5,
  accent: 6,
  sign: 8,
  common: 8.5,
  everyday: 14,
  oddity: 8,
  loneLetter: 4,
  unknown: 20,
};
/** A reading that costs at most this much more than the best is worth asking about. */
const RIVAL_WITHIN = 4;
const WORDS_JUDGED = 300;
const SIGN = /[€£¥¢°§µ«»–—‘’“”„…•±²³¹©®™×÷½¼¾ªº¿¡´·№‰،\u00a0\u00ad\u3000-\u301f\u30fb\uff01-\uff5e]/;
const ODDITIES = [
  /\p{Ll}(?![A-Z])\p{Lu}/gu,
  /\p{Lu}{2}(?![a-zßµ])\p{Ll}/gu,
  /\P{ASCII}[\\^`{~]/gu,
  // A sign where a letter should be.
  /\p{L}[£¥¢§±³¹©®™½¼¾º¿¡«»]+(?=\p{L})|\p{L}{2}[¥£³¹¾±¿º]|[³¹¾º¥£§©®±]\p{L}{2}|\p{L}[“„‰•]/gu,
];

const everydayLetters = new Map<string, Set<string>>();

function isEveryday(letter: string, [encoding, from, to]: NonNullable<Script["everyday"]>): boolean {
  if (!everydayLetters.has(encoding)) {
    const pairs: number[] = [];
    for (let first = from; first <= to; first++) {
      for (let second = encoding === "big5" ? 0x40 : 0xa1; second < 0xff; second++)
        pairs.push(first, second, 32);
    }
    const text = new TextDecoder(encoding).decode(Uint8Array.from(pairs));
    everydayLetters.set(encoding, new Set(text.match(/\p{Lo}/gu)));
  }
  return everydayLetters.get(encoding)!.has(letter);
}

function letterCost(letter: string, alphabet: string, { everyday }: Script, isLatin: boolean): number {
  const rank = alphabet.indexOf(letter.toLowerCase());
  if (everyday) return rank >= 0 ? COST.common : isEveryday(letter, everyday) ? COST.everyday : COST.unknown;
  if (rank < 0) return COST.unknown;
  if (isLatin) return COST.accent;
  const capital = letter === letter.toLowerCase() ? 0 : 1;
  return Math.log2(alphabet.length) - 1.7 + (4.5 * rank) / alphabet.length + capital;
}

/** A table may hold names from many countries, so a Latin letter of another language costs more only once. */
function costIn(words: string[], alphabet: string, script: Script): number {
  const isLatin = /\p{sc=Latin}/u.test(alphabet[0]);
  const known = isLatin ? script.alphabets.join("") : alphabet;
  const text = words.join("").replaceAll("İ", "ı");
  let cost = 0;
  for (const letter of text) {
    if (letter < "\x80") cost += COST.ascii;
    else cost += SIGN.test(letter) ? COST.sign : letterCost(letter, known, script, isLatin);
  }
  for (const letter of isLatin ? new Set(text.toLowerCase()) : []) {
    const rank = alphabet.indexOf(letter);
    if (known.includes(letter)) cost += rank >= 0 ? Math.log2(rank + 1) / 2 : script === WESTERN ? 3.5 : 6;
  }
  const mixed = isLatin ? /\P{ASCII}{3,}/gu : /[a-zA-Z](?=\P{ASCII})|(?<=\P{ASCII})[a-zA-Z]/gu;
  for (const word of words) {
    if (!isLatin && !script.everyday && word.length === 1) cost += COST.loneLetter;
    const oddities = [...ODDITIES, mixed].reduce(
      (sum, pattern) => sum + (word.match(pattern)?.length ?? 0),
      0,
    );
    cost += COST.oddity * (oddities + Number(script.odd?.test(word.toLowerCase()) ?? 0));
  }
  return cost;
}

export interface CodePageReading {
  name: string;
  words: string[];
}

/** The likeliest reading of words with spaces or line breaks between them, and then any others that are nearly as likely. */
export function guessCodePages(bytes: Uint8Array): CodePageReading[] {
  const readings = CODE_PAGES.map(([name, script, prior]) => {
    // Unless it streams, Node may take windows-1252 for Latin-1.
    const text = new TextDecoder(name).decode(bytes, { stream: true });
    const words = [...new Set(text.split(/[ \n]/))].slice(0, WORDS_JUDGED);
    const cost = Math.min(...script.alphabets.map((alphabet) => costIn(words, alphabet, script)));
    // Korean and Chinese share most of their bytes, but only Korean puts spaces between words.
    const spacing = script.everyday && script !== KOREAN && text.includes(" ") ? COST.oddity : 0;
    return { name, words, cost: prior + cost + spacing };
  }).sort((a, b) => a.cost - b.cost);
  const texts = readings.map(({ words }) => words.join());
  return readings.filter(
    ({ cost }, at) => cost <= readings[0].cost + RIVAL_WITHIN && texts.indexOf(texts[at]) === at,
  );
}
