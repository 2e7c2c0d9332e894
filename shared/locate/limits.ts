/** Guide p129 asks for each disc within 2 to 3 mm. */
export const GOOD_MM = 2;
export const ALLOWED_MM = 3;
/** A disc that is less certain than this is not given a position at all. */
export const REFUSED_MM = 10;

/** The standard deviation of one reading. A meter that is sold as good to 2 mm has about this. */
export const NOISE_MM = { usual: 1, min: 0.05, max: 10 } as const;

export const DISTANCE_M = { min: 0.05, max: 100 } as const;
export const MAX_DISTANCES = 10_000;
export const MAX_MARKS = 100;
/** Discs with distances between them are solved as one block, at a cost that grows with the cube of their number. */
export const MAX_TIED_DISCS = 100;
export const MAX_MISREADS = 40;
