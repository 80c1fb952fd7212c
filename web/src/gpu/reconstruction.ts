import type { Pass } from './pass.js';
import { classed } from './passes/classed.js';
import { colour } from './passes/colour.js';
import { corrections } from './passes/corrections.js';
import { debanding, smoothing } from './passes/deband.js';
import { luma } from './passes/luma.js';
import { motion } from './passes/motion.js';
import { residual } from './passes/residual.js';
import { restoration } from './passes/restoration.js';

/** SPEC.md section 6. The passes leave L, U and V in the buffer `codes`. */
export const RECONSTRUCTION: readonly Pass[] = [
  restoration,
  ...motion,
  ...classed,
  ...debanding,
  colour,
  ...smoothing,
  luma,
  residual,
  corrections,
];
