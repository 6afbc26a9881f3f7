// The parts that a call is declared from.

import { z } from 'zod'

export interface Call<Shape extends z.ZodRawShape, Result> {
  input: z.ZodObject<Shape, z.core.$strict>
  /** Only its type exists. */
  result?: Result
}

export const returning =
  <Result>() =>
  <Shape extends z.ZodRawShape>(shape: Shape): Call<Shape, Result> => ({ input: z.strictObject(shape) })
export const action = returning<undefined>()
/** Answers with a sentence for the user, or with nothing if they backed out. */
export const reported = returning<string | undefined>()

export const name = z.string().min(1).max(300)
export const index = z.int().min(0)
