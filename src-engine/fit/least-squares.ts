import { CholeskyDecomposition, Matrix } from 'ml-matrix'
import { clamp } from '../dsp/units'

export interface Problem {
  low: number[]
  high: number[]
  /** The sum of their squares is to be made least. */
  residuals(point: number[]): Float64Array
}

const STEP = 1e-3

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += a[i] * b[i]
  return total
}

/** Overwrites `after`. */
function slopeBetween(before: Float64Array, after: Float64Array, step: number): Float64Array {
  for (let i = 0; i < after.length; i++) after[i] = (after[i] - before[i]) / step
  return after
}

/** Levenberg and Marquardt's method within bounds, for variables of about unit size. */
export function minimise(
  problem: Problem,
  start: number[],
  rounds: number,
): { point: number[]; cost: number } {
  const { low, high } = problem
  const bounded = (point: number[]) => point.map((x, k) => clamp(x, low[k], high[k]))
  let point = bounded(start)
  let residuals = problem.residuals(point)
  let cost = dot(residuals, residuals)
  let damping = 30
  for (let round = 0; round < rounds; round++) {
    const columns = point.map((x, k) => {
      const step = x + STEP > high[k] ? -STEP : STEP
      return slopeBetween(residuals, problem.residuals(point.with(k, x + step)), step)
    })
    const slopes = columns.map((column) => dot(column, residuals))
    // A variable that presses on its bound stays there.
    const free = [...point.keys()].filter((k) => (slopes[k] > 0 ? point[k] > low[k] : point[k] < high[k]))
    const curvature = new Matrix(free.length, free.length)
    for (let i = 0; i < free.length; i++) {
      for (let j = 0; j <= i; j++) {
        const value = dot(columns[free[i]], columns[free[j]])
        curvature.set(i, j, value).set(j, i, value)
      }
    }
    const before = cost
    for (; cost === before && damping < 1e7; damping *= 4) {
      const damped = Matrix.eye(free.length, free.length, damping).add(curvature)
      const step = new CholeskyDecomposition(damped).solve(Matrix.columnVector(free.map((k) => -slopes[k])))
      const next = bounded(point.map((x, k) => (free.includes(k) ? x + step.get(free.indexOf(k), 0) : x)))
      const tried = problem.residuals(next)
      if (dot(tried, tried) < cost) [point, residuals, cost] = [next, tried, dot(tried, tried)]
    }
    damping = Math.max(0.1, damping / 16)
    if (cost > before * (1 - 3e-4)) break
  }
  return { point, cost }
}
