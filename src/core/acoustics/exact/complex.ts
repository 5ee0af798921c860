export type Complex = [real: number, imaginary: number];

export function plus(...terms: Complex[]): Complex {
  return terms.reduce(([a, b], [c, d]) => [a + c, b + d]);
}

export function times(...factors: (Complex | number)[]): Complex {
  return factors.reduce<Complex>(
    ([a, b], factor) =>
      typeof factor === 'number'
        ? [a * factor, b * factor]
        : [a * factor[0] - b * factor[1], a * factor[1] + b * factor[0]],
    [1, 0],
  );
}

/** exp(i angle). */
export function turn(angle: number): Complex {
  return [Math.cos(angle), Math.sin(angle)];
}
