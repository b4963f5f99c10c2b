format: 1
seed: 1
scale: 1
papers:
  - lu2009
  - chiang2018
  - wu2011
  - bicer2021
  - hashem2023
studies: [coverage]
