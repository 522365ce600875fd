// Every symbol, acronym and word of the trade that the page uses. docs/learning/glossary.md is written from it.
import type { Place, Term } from './term.ts';

const PLANE: Place = { name: 'in the plane', view: 'plane' };
const FORMULA: Place = { name: 'in the problem’s formulas', within: '.statement' };
const AS_IN_THE_PAPER: Place = {
  name: 'in the claims and the choice of contours',
  within: '#bounds-part .if-norm, #contours',
};
const STEP: Place = { name: 'of D', within: '#steps, #method-summary, #status' };
const DATA: Place = { name: 'in Many unknowns', view: 'data' };
const EQUATION: Place = { name: 'in the Equation tab', within: '#equation-panel' };
const FUNCTION: Place = {
  name: 'of an integral equation',
  view: 'data',
  within: 'figure, [role=tabpanel]',
};

/** The terms under each heading of the manual. */
export const GLOSSARY: Record<string, Term[]> = {
  'The problem': [
    {
      name: '$f$',
      symbol: /f/,
      words: /[Oo]bjective/,
      meaning:
        'The objective: the smooth convex function to be minimised. When data are fitted, it is $½‖Ax − b‖^2$.',
    },
    {
      name: '$f^*$',
      symbol: /f\^\*/,
      lights: 'minimisers',
      meaning: 'The least value of $f$ on $D$. Every minimiser has this value.',
    },
    {
      name: '$f′$',
      symbol: /f′/,
      meaning:
        'The gradient of $f$: the vector that points in the direction in which $f$ rises fastest.',
    },
    {
      name: '$D$',
      symbol: /D/,
      words: /[Ff]easible set/,
      lights: 'set',
      meaning: 'The feasible set: the closed convex set of the points that are allowed.',
    },
    {
      name: 'minimisers',
      words: /[Mm]inimisers/,
      lights: 'minimisers',
      meaning:
        'The points of $D$ where a function is least. $f$ can have many, and then they fill a convex set, such as a segment.',
    },
    {
      name: '$x^*_n$',
      symbol: /x\^\* _n/,
      lights: 'goal',
      meaning:
        'The solution that regularization picks: of all the minimisers of $f$, the one with the least $φ$. For the usual $φ$ it has the least norm. The $n$ is a label for that, and counts nothing.',
    },
    {
      name: '$x$',
      symbol: /x/,
      lights: 'x',
      meaning:
        'A point: the vector of all the unknowns. In a run, it is the point that the method has reached.',
    },
    {
      name: '$x_1$',
      symbol: /x(_1|₁|1)/,
      place: PLANE,
      lights: 'firstAxis',
      meaning:
        'The first coordinate of a point, measured to the right. You can type it as x1 or as x.',
    },
    {
      name: '$x_2$',
      symbol: /x(_2|₂|2)/,
      place: PLANE,
      lights: 'secondAxis',
      meaning: 'The second coordinate of a point, measured upward. You can type it as x2 or as y.',
    },
    {
      name: '$‖x‖$',
      symbol: /‖/,
      words: /[Nn]orm/,
      meaning:
        'The norm, or length, of a vector: the square root of the sum of the squares of its entries.',
    },
    {
      name: '$⟨g, d⟩$',
      symbol: /[⟨⟩]/,
      meaning:
        'The inner product of two vectors: multiply their matching entries, and add up the products.',
    },
    {
      name: '$L$',
      symbol: /L/,
      meaning:
        'The Lipschitz constant of the gradient of $f$, which bounds how sharply $f$ curves. A larger $L$ calls for shorter steps.',
    },
    {
      name: '$Δ$',
      symbol: /Δ/,
      meaning:
        'The error in value, $f(x) − f^*$. It is 0 at every minimiser, so a small $Δ$ does not show that $x$ is near $x^*_n$.',
    },
    {
      name: 'distance',
      words: /[Dd]istance/,
      place: PLANE,
      lights: 'error',
      meaning: 'How far a point is from $x^*_n$. Unlike $Δ$, it tells the minimisers apart.',
    },
    {
      name: '$e$',
      symbol: /e/,
      place: FORMULA,
      meaning:
        'Euler’s number, about 2.718. Inside a number such as 1e−7, it stands before a power of ten.',
    },
    {
      name: '$π$',
      symbol: /π|pi/,
      meaning: 'The ratio of a circle’s circumference to its diameter, about 3.142.',
    },
  ],
  Regularization: [
    {
      name: 'regularization',
      words: /[Rr]egularization/,
      lights: 'path',
      meaning:
        'Adding a small bowl $εφ$ to $f$. The sum has only one minimiser, and a small change in the data moves it only a little.',
    },
    {
      name: '$φ$',
      symbol: /φ/,
      words: /[Rr]egularizer/,
      lights: 'levelCurve',
      meaning:
        'The regularizer: a bowl-shaped function that is lower at the answers you prefer. The usual one is $½‖x‖^2$.',
    },
    {
      name: '$c$',
      symbol: /c/,
      lights: 'center',
      meaning: 'The prior guess: the centre of $φ$, toward which regularization pulls.',
    },
    {
      name: '$ε$',
      symbol: /ε/,
      lights: 'target',
      meaning:
        'The weight of the regularizer. A large $ε$ makes the problem easy and steady, and a small one keeps it close to the original.',
    },
    {
      name: '$φ_ε$',
      symbol: /φ_ε/,
      lights: 'target',
      meaning: 'The regularized objective, $f + εφ$. Its only minimiser on $D$ is $z(ε)$.',
    },
    {
      name: '$z(ε)$',
      symbol: /z/,
      lights: 'target',
      meaning:
        'The minimiser of $f + εφ$ on $D$. As $ε$ falls to 0, it moves along the path to $x^*_n$, if $f$ has a minimiser.',
    },
    {
      name: 'path',
      words: /path/,
      lights: 'path',
      meaning: 'The curve that $z(ε)$ traces as $ε$ varies.',
    },
    {
      name: '$κ$',
      symbol: /κ/,
      meaning:
        'The least curvature of $φ$, also called its modulus of strong convexity. It is 1 for $½‖x‖^2$.',
    },
    { name: '$K$', symbol: /K/, meaning: 'The greatest curvature of $φ$. It is 1 for $½‖x‖^2$.' },
    {
      name: '$e$',
      symbol: /e/,
      meaning: 'The noise: a random vector that is added to the gradient of $f$, and so tilts $f$.',
    },
    { name: '$η$', symbol: /η/, meaning: 'The size of the noise. No tilt $e$ is longer than $η$.' },
  ],
  'A run': [
    {
      name: 'level',
      words: /[Ll]evels?(?! curve)/,
      lights: 'marks',
      meaning:
        'A stretch of a run in which $ε$ is held fixed while the method closes in on $z(ε)$. The next level has a smaller $ε$.',
    },
    {
      name: 'two-level method',
      words: /[Tt]wo-level/,
      lights: 'levelEnds',
      meaning:
        'A method with two loops. The inner one takes steps with $ε$ fixed, and the outer one lowers $ε$.',
    },
    {
      name: 'pass',
      words: /[Pp]ass(es)?/,
      lights: 'pass',
      meaning:
        'One turn of the method’s loop. It either moves $x$, which makes it an iteration, or ends a level.',
    },
    {
      name: 'iteration',
      words: /[Ii]terations?|iterates|iter/,
      lights: 'trail',
      meaning: 'A pass that moves $x$. The points that it visits are the iterates.',
    },
    {
      name: 'gradients',
      words: /[Gg]radients/,
      meaning:
        'A measure of work: how many gradients, and products with the Hessian, the run has computed.',
    },
    {
      name: 'residual',
      words: /[Rr]esidual/,
      lights: 'direction',
      meaning:
        'What the method measures to see how far it still has to go, such as $‖y − x‖$ or $μ$. It is 0 only where $x$ minimises the function that the method is working on.',
    },
    {
      name: '$l$',
      symbol: /l/,
      lights: 'marks',
      meaning: 'The number of a level, counted from 1.',
    },
    {
      name: '$k$',
      symbol: /k/,
      lights: 'trail',
      meaning: 'The count of iterations. In a method with levels, it starts again at each level.',
    },
    {
      name: '$ε_0$',
      symbol: /ε(_0 |₀)/,
      lights: 'marks',
      meaning:
        'The initial weight, from which the levels count down. The first level has the weight $ε_0ν$.',
    },
    {
      name: '$ε_l$',
      symbol: /ε_(l|\d+)/,
      lights: 'marks',
      meaning: 'The weight of the regularizer throughout level $l$. It equals $ε_0ν^l$.',
    },
    {
      name: '$ε_k$',
      symbol: /ε_k/,
      lights: 'target',
      meaning:
        'The weight at iteration $k$, in a method that lowers it at every step. It equals $(k + 1)^{−τ}$.',
    },
    {
      name: '$δ_l$',
      symbol: /δ(_(l|\d+))?/,
      words: /staircase/,
      meaning:
        'The tolerance of level $l$: the level ends once the residual is at most $δ_l$. It drops from level to level, so a chart shows it as a staircase.',
    },
    { name: '$w_0$', symbol: /w_0 /, lights: 'start', meaning: 'The start of the run.' },
    {
      name: '$w_l$',
      symbol: /w_\S+/,
      lights: 'levelEnds',
      meaning: 'The point where level $l$ ends and the next begins. It approximates $z(ε_l)$.',
    },
    {
      name: '$ν$',
      symbol: /ν/,
      lights: 'marks',
      meaning:
        'The level ratio, between 0 and 1. Each level’s weight is $ν$ times that of the level before.',
    },
    {
      name: '$σ$',
      symbol: /σ/,
      lights: 'levelEnds',
      meaning:
        'The strictness: how much faster the tolerance $δ_l$ falls than $ε_l$. With a larger $σ$, the later levels tend to end nearer the path, and to take more work.',
    },
    {
      name: '$r$',
      symbol: /r/,
      lights: 'levelEnds',
      meaning:
        'The fixed ratio $δ_l/ε_l$ of a schedule that is broken on purpose. The proof of convergence needs that ratio to tend to 0.',
    },
    {
      name: '$τ$',
      symbol: /τ/,
      meaning: 'The decay exponent of IRGP and IRCG. The larger it is, the sooner $ε_k$ falls.',
    },
  ],
  'Inside a step': [
    {
      name: '$g$',
      symbol: /g/,
      meaning:
        'The gradient at $x$ of the function that the method is working on: $φ_ε$, or $f$ if there is no regularization.',
    },
    {
      name: '$π_D$',
      symbol: /π_D/,
      words: /projections?/,
      lights: 'set',
      meaning: 'The projection onto $D$. It takes any point to the nearest point of $D$.',
    },
    {
      name: '$v$',
      symbol: /v/,
      meaning:
        'The point at which a typed method takes its gradient: $x$, carried on by a share of its last move. That share is the momentum.',
    },
    {
      name: '$y$',
      symbol: /y/,
      lights: 'y',
      meaning:
        'The point that a pass aims at. A projection method projects a gradient step to find it, and a conditional gradient method takes the point of $D$ furthest along $−g$. Exact takes the minimiser on the present face.',
    },
    {
      name: '$d$',
      symbol: /d/,
      lights: 'direction',
      meaning: 'The direction in which a pass moves $x$. In the paper’s methods it is $y − x$.',
    },
    {
      name: '$μ$',
      symbol: /μ/,
      lights: 'direction',
      meaning:
        'The residual of a conditional gradient method, $⟨g, x − y⟩$. The function being minimised cannot fall by more than $μ$ anywhere in $D$.',
    },
    {
      name: '$t$',
      symbol: /t/,
      lights: 'pass',
      meaning: 'The length of a step, as a share of $d$. The pass moves $x$ to $x + td$.',
    },
    {
      name: '$λ$',
      symbol: /λ/,
      meaning:
        'The step size. A projection method multiplies the gradient by it, and CGM scales its step by it.',
    },
    {
      name: 'Armijo rule',
      words: /Armijo( line| rule)?/,
      meaning:
        'Try a long step, and shorten it until the function falls by enough. A step is accepted where the curve lies on or under the Armijo line.',
    },
    {
      name: '$β$',
      symbol: /β/,
      meaning:
        'The required decrease in the Armijo rule, between 0 and 1. A larger $β$ rejects more steps.',
    },
    {
      name: '$θ$',
      symbol: /θ/,
      meaning:
        'The backtracking factor, between 0 and 1. Each rejected step is multiplied by $θ$ and tried again.',
    },
    {
      name: '$m$',
      symbol: /m/,
      meaning: 'How many times the step was shortened before it was accepted.',
    },
    {
      name: '$a$',
      symbol: /a/,
      meaning:
        'The corner that Pairwise steps away from: of the corners of the face of $x$, the one furthest along $g$.',
    },
    {
      name: 'face',
      words: /face/,
      place: STEP,
      lights: 'set',
      meaning:
        'The part of $D$ on which the constraints that hold a point stay tight. In a polygon it is a corner, an edge or the whole polygon.',
    },
  ],
  'The methods': [
    {
      name: 'GPRM',
      words: /GPRM/,
      meaning:
        'Gradient projection with regularization, the paper’s first two-level method. It steps down the gradient of $φ_ε$, projects onto $D$, and lowers $ε$ when a level ends.',
    },
    {
      name: 'CGRM',
      words: /CGRM/,
      meaning:
        'Conditional gradient with regularization, the paper’s second two-level method. It minimises a linear function on $D$ instead of projecting, so $D$ must be bounded.',
    },
    {
      name: 'GPM',
      words: /GPM/,
      meaning:
        'The plain gradient projection method. It has no regularization, so the minimiser that it reaches can depend on the start.',
    },
    {
      name: 'CGM',
      words: /CGM/,
      meaning:
        'The plain conditional gradient method, also known as Frank–Wolfe. It has no regularization, and needs a bounded $D$.',
    },
    {
      name: 'IRGP',
      words: /IRGP/,
      meaning:
        'Iteratively regularized gradient projection. It has no levels: it lowers $ε$ a little after every step.',
    },
    {
      name: 'IRCG',
      words: /IRCG/,
      meaning:
        'The iteratively regularized conditional gradient method. It lowers $ε$ a little after every step, and needs a bounded $D$.',
    },
    {
      name: 'Accelerated',
      words: /Accelerated|quasi-Newton/,
      meaning:
        'A two-level method that is not from the paper. It extrapolates along the path, and its quasi-Newton steps learn the curvature from earlier gradients.',
    },
    {
      name: 'Pairwise',
      words: /Pairwise/,
      meaning:
        'A variant of CGRM that is not from the paper. It can also step away from a bad corner, which curbs the zigzag.',
    },
    {
      name: 'Exact',
      words: /Exact/,
      meaning:
        'A method that is not from the paper. It finds each $z(ε_l)$ outright by linear algebra, so its iterations and gradients do not measure its cost.',
    },
  ],
  'The bounds': [
    {
      name: '$L′$',
      symbol: /L′/,
      meaning:
        'A bound on the curvature of $φ_ε$ that serves for every level: $L + ε_0$, or $L + ε_0K$ for another $φ$.',
    },
    {
      name: '$γ$',
      symbol: /γ/,
      meaning:
        'A floor under the Armijo factor $θ^m$. Since steps cannot shrink without end, every level finishes.',
    },
    {
      name: '$C_1$',
      symbol: /C_1/,
      meaning: 'The constant in the bound on the error: $Δ(w_l) ≤ C_1ν^l$.',
    },
    {
      name: '$C_2$',
      symbol: /C_2/,
      meaning:
        'The constant in the bound on the iterations of a level: $C_2 = C_1/(βγε_0^{2+2σ})$.',
    },
    {
      name: '$α$',
      symbol: /α/,
      meaning: 'An accuracy that is asked of $Δ$. A larger $1/α$ is a stricter demand.',
    },
    {
      name: '$N(α)$',
      symbol: /N/,
      meaning:
        'The total of iterations up to the last level whose error $Δ(w_l)$ is still at least $α$.',
    },
    {
      name: '$N_1$',
      symbol: /N_1/,
      meaning:
        'A bound on the iterations of the first level. It needs its own, because the start has passed no stop test.',
    },
    { name: '$N_{(l)}$', symbol: /N_\(l\)/, meaning: 'The number of iterations in level $l$.' },
    {
      name: '$(a)_+$',
      symbol: /_\+/,
      meaning: 'The positive part: the number in the brackets if it is positive, and otherwise 0.',
    },
    {
      name: '$φ$',
      symbol: /φ/,
      place: AS_IN_THE_PAPER,
      lights: 'target',
      meaning: 'Here, short for the whole regularized objective, $f + ½ε‖x‖^2$.',
    },
    {
      name: '$φ^*$, $φ^*_ε$',
      symbol: /φ\^\*( _\S+)?/,
      lights: 'target',
      meaning: 'The least value of the regularized objective on $D$, which it takes at $z(ε)$.',
    },
    { name: '$φ_D$', symbol: /φ_D/, meaning: 'The least value of the regularizer $φ$ on $D$.' },
    {
      name: '$ε′$, $z′$',
      symbol: /[εz]′/,
      lights: 'marks',
      meaning: 'The weight of the level before, and its point of the path.',
    },
  ],
  'Data, equations and pictures': [
    {
      name: '$A$',
      symbol: /A/,
      meaning:
        'The matrix that turns the unknowns $x$ into the data that they would produce. For a picture, it is the blur or the scan.',
    },
    { name: '$b$', symbol: /b/, meaning: 'The data: the measured values that $Ax$ should match.' },
    { name: '$Q$', symbol: /Q/, meaning: 'The matrix of second derivatives of a quadratic $f$.' },
    {
      name: '$n$',
      symbol: /n/,
      meaning: 'The number of unknowns. It has nothing to do with the $n$ of $x^*_n$.',
    },
    {
      name: 'misfit',
      words: /[Mm]isfit/,
      meaning: 'How far the fit is from the data, $‖Ax − b‖$.',
    },
    {
      name: 'discrepancy level',
      words: /[Dd]iscrepancy( level)?/,
      meaning:
        'The first level whose misfit is at most 1.01 times the norm of the noise. A closer fit would begin to fit the noise.',
    },
    {
      name: 'L-curve',
      words: /L-curve/,
      meaning:
        'The size of the solution against its misfit, as $ε$ varies. It often bends like an L, and its corner suggests an $ε$.',
    },
    {
      name: 'cross-validation',
      words: /[Cc]ross-validation/,
      meaning:
        'A rule that picks the $ε$ whose fit would best predict an entry of $b$ that was left out.',
    },
    {
      name: '$K(s, t)$',
      symbol: /K/,
      words: /[Kk]ernel/,
      place: EQUATION,
      meaning:
        'The kernel of the integral equation: how much the solution at $t$ adds to the data at $s$.',
    },
    {
      name: '$s$',
      symbol: /s/,
      place: DATA,
      meaning: 'The variable of the data $b(s)$: the place where a measurement is taken.',
    },
    {
      name: '$t$',
      symbol: /t|dt/,
      place: FUNCTION,
      meaning: 'The variable of the unknown function $x(t)$, over which the integral runs.',
    },
    {
      name: '$u$, $p$',
      symbol: /[up]/,
      place: EQUATION,
      meaning: 'A shorthand in this kernel’s formula, which is defined just after it.',
    },
    {
      name: '$d$',
      symbol: /d/,
      place: EQUATION,
      meaning: 'The depth of the buried mass whose gravity is measured.',
    },
    {
      name: 'Picard plot',
      words: /Picard( plot| condition)?/,
      meaning:
        'A chart of the singular values beside the data’s coefficients. A steady solution needs the coefficients to fall faster, which is the Picard condition.',
    },
    {
      name: 'SVD',
      words: /SVD/,
      meaning:
        'The singular value decomposition, which splits $A$ into patterns that it only scales. A truncated one keeps the strongest and drops the rest.',
    },
    {
      name: '$σ_i$',
      symbol: /σ_i/,
      meaning:
        'A singular value of $A$: the factor by which $A$ scales its pattern number $i$. It has nothing to do with the strictness $σ$.',
    },
    {
      name: '$u_i^Tb$',
      symbol: /u_i \^T b/,
      meaning:
        'The coefficient of the data along $u_i$, the left singular vector number $i$ of $A$. The $T$ means the transpose.',
    },
    {
      name: '$i$',
      symbol: /i/,
      place: DATA,
      meaning: 'The index of a singular value, counted from the largest.',
    },
    {
      name: '$ℓ$',
      symbol: /ℓ/,
      meaning: 'The length of smoothness. The larger it is, the more $φ$ charges for wiggles.',
    },
    {
      name: '$x′$, $∇x$',
      symbol: /x′|∇/,
      place: DATA,
      meaning: 'The slope of the solution, taken from the differences of neighbouring unknowns.',
    },
    {
      name: '$S$',
      symbol: /S/,
      place: DATA,
      meaning:
        'The scaling that multiplies each unknown by the size of its column, so that the columns’ units do not matter.',
    },
    {
      name: '$ℓ_1$ ball',
      symbol: /ℓ₁/,
      lights: 'set',
      meaning:
        'The points whose entries, without their signs and measured from a centre, add up to at most a given total.',
    },
    {
      name: '$Σ$',
      symbol: /Σ/,
      meaning: 'The sum over all the unknowns. For an integral equation, it is the integral.',
    },
  ],
  Files: [
    {
      name: 'CSV',
      words: /CSV/,
      meaning: 'Comma-separated values: a table as plain text, which any spreadsheet opens.',
    },
    {
      name: 'MATLAB',
      words: /MATLAB/,
      meaning: 'A program for numerical computing. It saves matrices in .mat files.',
    },
    { name: 'MB', words: /MB/, meaning: 'Megabytes, the unit of a file’s size.' },
    {
      name: 'JSON',
      words: /JSON/,
      meaning: 'JavaScript Object Notation: the text format in which a scenario is saved.',
    },
    {
      name: 'PNG',
      words: /PNG/,
      meaning: 'Portable Network Graphics: a picture made of pixels, stored without loss.',
    },
    {
      name: 'SVG',
      words: /SVG/,
      meaning: 'Scalable Vector Graphics: a drawing that stays sharp at any size.',
    },
  ],
};
