// The WS0010's four font tables, model-transcribed from its datasheet's charts.
// Letters are reliable; symbols are the nearest Unicode match.

/** Marks a code whose glyph is no clear single character. */
export const UNKNOWN = '\uFFFD'

export interface FontTable {
  /** Sixteen characters a row, by the row's first code. Hebrew is escaped to keep its order readable. */
  rows: Readonly<Record<number, string>>
}

const COMMON_ROWS: FontTable['rows'] = {
  0x20: ' !"#$%&\'()*+,-./',
  0x30: '0123456789:;<=>?',
  0x40: '@ABCDEFGHIJKLMNO',
  0x60: '`abcdefghijklmno',
}

/** In the order of the FT bits. */
export const FONT_TABLES: readonly FontTable[] = [
  {
    rows: {
      ...COMMON_ROWS,
      0x10: '\u05D0\u05D1\u05D2\u05D3\u05D4\u05D5\u05D6\u05D7\u05D8\u05D9\u05DA\u05DB\u05DC\u05DD\u05DE\u05DF',
      0x50: 'PQRSTUVWXYZ[¥]^_',
      0x70: 'pqrstuvwxyz{|}→←',
      0x80: '\u05E0\u05E1\u05E2\u05E3\u05E4\u05E5\u05E6\u05E7\u05E8\u05E9\u05EA�����',
      0x90: '����������������',
      0xa0: ' ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ',
      0xb0: 'ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ',
      0xc0: 'ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ',
      0xd0: 'ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ',
      0xe0: 'αäβεμσρg√�jˣ¢£ñö',
      0xf0: 'pqθ∞ΩüΣπ�y千万円÷ █',
    },
  },
  {
    rows: {
      ...COMMON_ROWS,
      0x10: '                ',
      0x50: 'PQRSTUVWXYZ[¥]^_',
      0x70: 'pqrstuvwxyz{|}→←',
      0x80: 'ÛÙÚÜûùúÔÒÓºôòóö¿',
      0x90: 'ÊÈÉËêèéëÅÄåâàáä�',
      0xa0: 'ªîìíï¡Ññ�������Æ',
      0xb0: '§±ĳ↑↓↵ƒ£⇥⤈⤉⤓¶½⅓¼',
      0xc0: 'øĿÐßç�¤⛶µØÿÃ¢ãÕõ',
      0xd0: '˙¨°`´˜÷«»ŀ\\×®©™≡',
      0xe0: 'α⅓½¼⅔¾ρg↕⤸j▯�ЯЮШ',
      0xf0: 'pqθ∞ΩβΣ�ФyБⅡЙЦЪ█',
    },
  },
  {
    rows: {
      ...COMMON_ROWS,
      0x10: 'ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ',
      0x50: 'PQRSTUVWXYZ[¢]^_',
      0x70: 'pqrstuvwxyz���↵�',
      0x80: 'ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß',
      0x90: 'àáâãäåæçèéêëìíîï',
      0xa0: 'БГЁЖЗИЙЛПУФЧШЪЫЭ',
      0xb0: 'ЮЯбвгёжзийклмнпт',
      0xc0: 'чшъыьэюя«»„”№¿ƒ£',
      0xd0: '���‼���ⅠⅡ↑↓⇤⇥��·',
      0xe0: 'ДЦЩдфцщ´¨˜éçĳ�◌○',
      0xf0: '¼⅓½¾���������§¶█',
    },
  },
  {
    rows: {
      ...COMMON_ROWS,
      0x10: '±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫‗∼²³',
      0x50: 'PQRSTUVWXYZ[\\]^_',
      0x70: 'pqrstuvwxyz{|}~Δ',
      0x80: 'ÇüéâäàåçêëèïîìÄÅ',
      0x90: 'ÉæÆôöòûùÿÖÜñÑªº¿',
      0xa0: 'áíóú¢£¥₧ƒ¡ÃãÕõØø',
      0xb0: '˙¨°`´½¼×÷≤≥«»≠√‾',
      0xc0: '⌠⌡∞◸↵↑↓→←┌┐└┘·®©',
      0xd0: '™†§¶ΓΔΘΛΞΠΣΥΦΨΩα',
      0xe0: 'βγδεζηθικλμνξπρσ',
      0xf0: 'τυχψω▼▶◀�⇤�⇥▯▬��',
    },
  },
]
