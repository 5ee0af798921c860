export const PASCAL = 'Pa';
export const KINEMATIC = 'm²/s²';

/** The reference of sound pressure levels in air, in Pa. */
export const REFERENCE_PRESSURE = 20e-6;

/** In Pa. A mean this high is absolute pressure: kinematic pressure is relative to a reference. */
export const ABSOLUTE_PRESSURE = 5e4;

const SYMBOL = /^p(_?(rgh|mean|prime|fluct|static|stat|total|tot|abs|ac|a))?([ _-]?\d+)?$/i;
const WORD = /pressure|pression|presi[oó]n|druck|^press?\b|^mi[ck](rophone|rofon)?(?![a-z])/i;
/** As in OpenFOAM's "areaAverage(p)", which has the unit of what it averages. */
const STATISTIC = /^(?:\w*average|min|max)\((.*)\)$/i;
const OTHER_QUANTITY = /coef|gradient|ratio|force|moment|drag|lift|residual|level|square/i;

/** Whether a variable's name says that it is a pressure. */
export function isPressureName(name: string): boolean {
  const symbol = name.replace(STATISTIC, '$1');
  return SYMBOL.test(symbol) || (WORD.test(name) && !OTHER_QUANTITY.test(name));
}

/** Whether multiplying by a density could be what turns this variable into Pa. */
export function mayBeKinematic(variable: {
  name: string;
  unit: string;
  unitAssumed: boolean;
}): boolean {
  return variable.unitAssumed || (variable.unit === KINEMATIC && isPressureName(variable.name));
}
