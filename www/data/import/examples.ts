// Small made-up tables that show what this view is for.
import type { Choices, FeasibleSet } from '../../shared/engine.ts';

export interface Example {
  title: string;
  /** Plain text. What it says of the answer holds of x*ₙ, whatever the method. */
  blurb: string;
  text: string;
  choices: Choices;
  set?: FeasibleSet;
  constraints?: string;
}

export const EXAMPLES: Example[] = [
  {
    title: 'Sources of dust',
    blurb:
      'Four elements were measured in a sample of dust, and six sources could have made it. Many mixtures match it exactly, and the one of least norm is the most even of them.',
    text: `element,soil,road,smoke,sea salt,exhaust,steel,sample
silicon,280,200,10,0,20,40,114
iron,40,70,0,0,30,300,43
potassium,20,15,90,10,5,10,28
sodium,10,10,5,310,0,5,20.75
`,
    choices: { columns: [{ column: 'sample', role: 'b' }] },
    set: { kind: 'simplex', sum: 1 },
  },
  {
    title: 'Two thermometers',
    blurb:
      'Sales of ice cream, with the temperature in both °C and °F, so many answers fit equally well. The least standardised norm splits the effect evenly: 16.9 per °C and 9.4 per °F are the same rate.',
    text: `month,°C,°F,rainy days,sales
Jan,3,37.4,14,220
Feb,4,39.2,11,305
Mar,8,46.4,12,495
Apr,12,53.6,9,645
May,16,60.8,10,705
Jun,20,68,7,935
Jul,23,73.4,5,1050
Aug,22,71.6,8,1000
Sep,18,64.4,9,790
Oct,13,55.4,13,620
Nov,7,44.6,15,380
Dec,4,39.2,13,335
`,
    choices: { columns: [{ column: 'sales', role: 'b' }], intercept: true, standardise: true },
  },
  {
    title: 'Ten harvests',
    blurb:
      'Wheat in tonnes a hectare, by year and soil, with each field weighted by its number of plots. In the best fit the yield rises by about 0.075 a year, and sand gives about 1.6 less than loam.',
    text: `field,year,soil,plots,yield
Brook,2012,loam,4,7.0
Mill,2013,clay,6,6.6
Heath,2014,sand,2,5.4
Church,2015,loam,8,7.5
Marsh,2016,clay,3,6.5
Dune,2017,sand,5,6.1
Orchard,2018,loam,6,7.6
Kiln,2019,clay,2,6.9
Warren,2020,sand,4,6.2
Long,2021,loam,7,7.8
`,
    choices: {
      columns: [
        { column: 'field', role: 'labels' },
        { column: 'year', role: 'a' },
        { column: 'soil', role: 'indicators' },
        { column: 'plots', role: 'weights' },
        { column: 'yield', role: 'b' },
      ],
      intercept: true,
      standardise: true,
    },
  },
];
