// The opening caption, which tells the first example's run as it happens. The run waits for the reader.

interface Sentence {
  /** It is on show up to this pass, for so many seconds of play. */
  until: number;
  seconds: number;
  text: string;
}

const STORY: Sentence[] = [
  {
    until: 1,
    seconds: 7,
    text: 'Every point of the green line minimises $f$ equally well. We want $x^*_n$, the one nearest the origin: it holds nothing that $f$ does not ask for, and owes nothing to our start.',
  },
  {
    until: 2,
    seconds: 6,
    text: 'So we add a cost, $½ε‖x‖^2$, which pulls $x$ toward the origin. With it there is just one best point, called $z(ε)$.',
  },
  {
    until: 4,
    seconds: 7,
    text: 'The method works on two levels. The inner loop keeps $ε$ fixed, and moves the blue point $x$ until it has settled near $z(ε)$. A strong pull makes that quick.',
  },
  {
    until: 9,
    seconds: 7,
    text: 'But a strong pull misses the green line. So the outer loop eases $ε$ and counts one more level. Level by level, $x$ follows the black path of the $z(ε)$ toward $x^*_n$.',
  },
  {
    until: 16,
    seconds: 7,
    text: 'That is why the error in the first chart rose once before it fell for good: the first pull drew $x$ away from the line, and each weaker one lets it back.',
  },
  {
    until: 32,
    seconds: 6,
    text: 'The strictness $σ$ says how closely each level must settle. A larger one takes more steps, but stays nearer the path, so it ends nearer $x^*_n$.',
  },
];

/** None once the story is told. */
export const sentenceAt = (passes: number): string | undefined =>
  STORY.find(({ until }) => passes <= until)?.text;

/** In passes a second. */
export function paceAt(passes: number): number | undefined {
  const index = STORY.findIndex(({ until }) => passes <= until);
  const [before, sentence] = [STORY[index - 1], STORY[index]];
  return sentence && (sentence.until - (before?.until ?? 0)) / sentence.seconds;
}
