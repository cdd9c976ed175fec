import { expect, test } from "vitest";
import { read } from "./testing/read";

const bytes = (text) => Buffer.from(text, "latin1");
const inTable = (hex) => Buffer.concat([bytes("n,text\n1,"), Buffer.from(hex, "hex")]);

// The bytes are from Python's codecs.
test.each([
  ["windows-1252", "4dfc6c6c65722053747261df65", "Müller Straße"],
  ["windows-1252", "6372e86d65206272fb6ce9652048e96ce86e65", "crème brûlée Hélène"],
  ["windows-1252", "53f872656e20c672f8204d616c6df6", "Søren Ærø Malmö"],
  ["windows-1252", "53e36f204a6fe36f20436f6e636569e7e36f", "São João Conceição"],
  ["windows-1252", "43697474e020636f73ec207065726368e9", "Città così perché"],
  [
    "windows-1252",
    "4a6f73e9204d75f16f7a2050e972657a2052e4696b6bf66e656e2053e96261737469656e204672616ee76f69732053f872656e",
    "José Muñoz Pérez Räikkönen Sébastien François Søren",
  ],
  ["windows-1252", "a3206db220b043", "£ m² °C"],
  ["windows-1252", "def372f07572205265796b6a6176ed6b", "Þórður Reykjavík"],
  ["windows-1250", "506c7a65f220da7374ed2050f8ed6272616d", "Plzeň Ústí Příbram"],
  ["windows-1250", "a3f3649f204b72616bf37720476461f1736b", "Łódź Kraków Gdańsk"],
  ["windows-1250", "4779f5722050e963732048f3646d657af576e173e17268656c79", "Győr Pécs Hódmezővásárhely"],
  ["windows-1250", "427261ba6f762050697465ba746920426163e375", "Braşov Piteşti Bacău"],
  ["windows-1250", "4b6f6c69e8696e612050657269e620c8616b6f766563", "Količina Perić Čakovec"],
  ["windows-1254", "dd7374616e62756c2045736b69fe65686972204d75f06c61", "İstanbul Eskişehir Muğla"],
  ["windows-1254", "41e7fd6b6c616d61205475746172fd", "Açıklama Tutarı"],
  ["windows-1257", "52ee6761204c696570e26a61204ae76b616270696c73", "Rīga Liepāja Jēkabpils"],
  ["windows-1257", "d06961756c6961692050616e6576ebfe7973204b6c616970eb6461", "Šiauliai Panevėžys Klaipėda"],
  ["iso-8859-2", "a66cb1736b2057b163686f636b20696c6fb6e6", "Śląsk Wąchock ilość"],
  ["macintosh", "5a9f726963682047656e8f7665206361668e", "Zürich Genève café"],
  ["windows-1251", "cceef1eae2e0", "Москва"],
  ["windows-1251", "c8ecff20c3eef0eee4", "Имя Город"],
  ["windows-1251", "c8c2c0cdcec220cfc5d2d0cec2", "ИВАНОВ ПЕТРОВ"],
  ["windows-1251", "cae8bfe220cbfce2b3e2", "Київ Львів"],
  ["koi8-r", "edcfd3cbd7c120e7cfd2cfc4", "Москва Город"],
  ["ibm866", "8caee1aaa2a02083aee0aea4", "Москва Город"],
  ["windows-1253", "c1e8deede120d0dcf4f1e1", "Αθήνα Πάτρα"],
  ["windows-1255", "e9f8e5f9ece9ed20e7e9f4e4", "ירושלים חיפה"],
  ["windows-1256", "c7e1dec7e5d1c920c7e1d1edc7d6", "القاهرة الرياض"],
  ["windows-874", "a1c3d8a7e0b7be20e0aad5c2a7e3cbc1e8", "กรุงเทพ เชียงใหม่"],
  ["gb18030", "b1b1bea920c9cfbaa3", "北京 上海"],
  ["gb18030", "d0d5c3fb20c4eac1e420d5c5c8fd", "姓名 年龄 张三"],
  ["big5", "bb4fa55f20b0aab6af20aaf7c342", "臺北 高雄 金額"],
  ["shift_jis", "938c8b9e2091e58de3", "東京 大阪"],
  ["shift_jis", "94848fe3208366815b835e", "売上 データ"],
  ["euc-jp", "c5ecb5fe20c2e7bae520a5c7a1bca5bf", "東京 大阪 データ"],
  ["euc-kr", "bcadbfef20bacebbea", "서울 부산"],
  ["euc-kr", "c0ccb8a720b3aac0cc20b1e8c3b6bcf6", "이름 나이 김철수"],
  ["euc-kr", "c1dcc1c3b9fc20c1aab8d3", "줌좍범 젬머"],
  ["windows-1252", "42656c73f8", "Belsø"],
  ["windows-1252", "43616ee072696f73", "Canàrios"],
  ["windows-1252", "35208020e0", "5 € à"],
  ["windows-1250", "426961b37973746f6b", "Białystok"],
  ["windows-1251", "cceef1eae2e020f1f2eeebe8f6e020d0eef1f1e8e8", "Москва столица России"],
  ["shift_jis", "938c8b9e82cd93fa967b82cc8ef1937382c582b7", "東京は日本の首都です"],
])("guesses %s and says so: case %#", async (name, hex, text) => {
  const { rows, notes } = await read(inTable(hex));
  expect(rows).toEqual([[1, text]]);
  expect(notes).toContain(name);
});

test("asks when another code page would do as well", async () => {
  const { report } = await read(inTable("4b6fe86b61"));
  const previews = report.questions[0].answers.map(({ preview }) => preview[0][0]);
  expect(previews).toEqual(expect.arrayContaining(["Koèka", "Kočka"]));
  expect((await read(bytes("n,text\n1,caf\xe9"))).report.questions).toBeUndefined();
});

test("UTF-16 needs no byte-order mark", async () => {
  const little = Buffer.from("a,b\n1,Łódź\n", "utf16le");
  expect((await read(little)).rows).toEqual([[1, "Łódź"]]);
  expect((await read(little.swap16())).rows).toEqual([[1, "Łódź"]]);
});

test("the only accent may be in the last row", async () => {
  const { rows } = await read(bytes(`n,text\n${"1,plain text\n".repeat(250_000)}2,caf\xe9`));
  expect(rows.at(-1)).toEqual([2, "café"]);
});

test("a stray byte does not spoil a UTF-8 file, wherever chunks end", async () => {
  const { rows, notes } = await read(
    new Blob([`n,text\n${"1,東京é😀\n".repeat(250_000)}`, bytes("2,caf\xe9")]),
  );
  expect([...new Set(rows.map((row) => row[1]))]).toEqual(["東京é😀", "café"]);
  expect(notes).toContain("1 byte");
});

test("a given encoding is used, or refused if unknown", async () => {
  expect((await read(inTable("e1e2"), { encoding: "iso-8859-7" })).rows).toEqual([[1, "αβ"]]);
  await expect(read("a\n1", { encoding: "klingon" })).rejects.toThrow('"klingon" is not known');
});
