import type { LanguageCode } from './options.ts'

const NORWEGIAN =
  'av de den denne det dette du ei eit eller en er et for fra frå hva hvilke hvor hvordan hvorfor i jeg kva med og om på som til var vi å'

/**
 * The words of a query that a record need not have: articles, the plainest prepositions and
 * conjunctions, forms of "to be", and the words that open a question. These lists are model-written.
 *
 * They are short, because a word that may also name something has to count: "down" jacket, trash
 * "can", "IT" jobs. For the same reason each word has its accents, which tell Swedish "är" (is)
 * from "år" (year), and a clitic has its apostrophe, which tells French "d'" from vitamin D.
 */
export const STOP_WORDS: Record<LanguageCode, string> = {
  ar: 'أن أو أين إلى إن التي الذي الذين تلك ذلك على عن في كان كانت كيف لماذا ما ماذا متى مع من هذا هذه هل هو هي و',
  bg: 'в във да до е за защо и или как какво като кога което която които който къде ли на от по с са се със това че',
  da: 'af at de den denne der det dette du eller en er et for fra hvad hvilke hvor hvordan hvorfor i jeg med og om på som til var vi',
  de: 'als am an auf aus bei das dass dem den der des die ein eine einem einen einer eines es für ich im in ist man mit oder sich sind und vom von wann warum was welche wer wie wird wo zu zum zur',
  el: 'από για γιατί είναι ένα ένας η ή και με μια να ο οι που πού πώς σε στα στη στην στο στον τα τη την της τι το τον του τους των',
  en: "'s a about an and any are as at be been by did do does for from has have how i in into is its my of on or that the their there these this those to was we were what when where which why with you your",
  es: 'a al como con cuál cuándo cómo de del dónde el en es esta este la las lo los o para por que qué se su sus un una unas unos y',
  fi: 'eli että ja joka jos jotka kuin kuinka kun miksi mikä milloin missä miten mitä ne oli on ovat se sekä tai tämä',
  fr: "à au aux avec c' ce ces cette comment d' dans de des du en est et j' je l' la le les ou où par pour pourquoi qu' quand que quel quelle qui s' se sont sur un une",
  ga: 'a ag agus an ar as atá cad conas cá de den do don faoi go i is le leis na nó sa san seo sin tá ó',
  hi: 'एक और कब कहाँ का कि की के कैसे को क्या क्यों था थे ने पर में यह या वह से है हैं',
  hu: 'a az egy ez hogy hogyan hol is mi mikor milyen mint miért vagy van és',
  hy: 'այդ այն այս ապա են է էին էր թե ինչ ինչպես ինչու իսկ կամ համար հետ որ որտեղ ու և',
  id: 'adalah apa apakah atau bagaimana dalam dan dari dengan di ini itu kapan ke mengapa oleh pada saya sebuah untuk yang',
  it: "a agli al all' alla alle che come con cosa d' da dal dall' dalla degli dei del dell' della delle dello di dove e ed gli i il in l' la le lo nel nell' nella o per perché quando si sono su sul sull' sulla un un' una uno è",
  lt: 'apie ar arba bei buvo ir iš kad kada kaip kas kodėl koks kur su tai yra į',
  nb: NORWEGIAN,
  ne: 'एक कसरी कहाँ कहिले का कि किन की के को छ छन् त्यो थियो पनि बाट मा यो र लाई ले वा हो',
  nl: 'aan als bij dat de deze die dit een en er het hoe ik in is je met naar of om op te van voor waar waarom wanneer wat welke wordt zijn',
  no: NORWEGIAN,
  pt: 'a ao aos as com como da das de do dos e em na nas no nos o onde os ou para pela pelo por qual quando que se um uma à às é',
  ro: 'a al ale care ce cu cum când că de din este la o pe pentru prin sau se sunt să un unde unei unui în şi și',
  ru: 'а в во где для же за и из или к как какой когда ли на о об от по почему с со у что это я',
  sa: 'api ca eva iti iva kim tat tu vā अपि इति इव एव किम् च तत् तु वा',
  sr: 'da gde i ili iz je kada kako koja koje koji li na o od sa se su u za zašto šta što где да за зашто и из или када како која које који ли на о од са се су у шта што је',
  sv: 'att av de den denna det detta du eller en ett från för hur i jag med när och om på som till vad var varför vi vilka är',
  ta: 'அது அந்த அல்லது ஆகும் இது இந்த எங்கே என என்ன என்று என்ற எப்படி எப்போது ஏன் ஒரு மற்றும்',
  tr: 'bir bu da de hangi ile için ki mi mu mü mı nasıl ne neden nedir nerede ve veya ya şu',
  uk: 'а або в від де для до з за коли на по про та у це чи чому що я як який і із й',
}
