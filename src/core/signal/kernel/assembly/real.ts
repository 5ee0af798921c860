/** The type in each SIMD lane. The build compiles the kernel once with f32 here, and once with f64. */
export type Real = f32;
