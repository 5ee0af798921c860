import * as fc from 'fast-check';
import { test } from 'vitest';
import { addProducts, eigensystem } from '../../../src/core/modes/hermitian';
import { expectClose, tabulate } from '../../support/calculate';
import { sum } from '../../support/numbers';

// Row i is column i of √Λ F, with F the unitary Fourier matrix, so the products are F* Λ F.
test('any eigenvalues come back with orthonormal vectors, equal ones and zeros too', async () => {
  const spectra = fc.array(fc.constantFrom(0, 1e-6, 1, 1, 2, 7.5), { minLength: 1, maxLength: 9 });
  await fc.assert(
    fc.property(spectra, (planted) => {
      const n = planted.length;
      const rows = (part: (angle: number) => number) =>
        new Float64Array(n * n).map(
          (_, at) =>
            Math.sqrt(planted[at % n] / n) *
            part((2 * Math.PI * (at % n) * Math.floor(at / n)) / n),
        );
      const factor = { real: rows(Math.cos), imaginary: rows(Math.sin) };
      const packed = new Float64Array(n * n);
      addProducts(packed, n, factor);
      const { values, vectors } = eigensystem(packed, n);
      expectClose(
        values,
        planted.toSorted((a, b) => b - a),
        1e-13,
      );

      const diagonal = (at: (i: number) => number) =>
        tabulate(n * n, (index) => (index % (n + 1) === 0 ? at(index / (n + 1)) : 0));
      const overlaps = new Float64Array(n * n);
      addProducts(overlaps, n, vectors);
      expectClose(
        overlaps,
        diagonal(() => 1),
        1e-13,
      );

      // The images of true eigenvectors are orthogonal, each with its value as its squared length.
      const image = (term: (v: number, f: number) => number) =>
        new Float64Array(n * n).map((_, at) =>
          sum(tabulate(n, (i) => term(at - (at % n) + i, i * n + (at % n)))),
        );
      const images = new Float64Array(n * n);
      addProducts(images, n, {
        real: image(
          (v, f) => vectors.real[v] * factor.real[f] - vectors.imaginary[v] * factor.imaginary[f],
        ),
        imaginary: image(
          (v, f) => vectors.real[v] * factor.imaginary[f] + vectors.imaginary[v] * factor.real[f],
        ),
      });
      expectClose(
        images,
        diagonal((rank) => values[rank]),
        1e-12,
      );
    }),
    { numRuns: 50 },
  );
});
