/* DOP853: Dormand and Prince's explicit Runge–Kutta method of order 8, with embedded formulas of
 * order 5 and 3 and dense output of order 7 (Hairer, Nørsett and Wanner, Solving Ordinary
 * Differential Equations I, 1993). To its error estimate we add the defect of the dense output at
 * one point. */
#include "vh-stepper.h"

/* Stages 0 to 11 make the step, and this one is the slope at its end. */
#define END_STAGE 12
/* Three more serve the continuous extension. */
#define N_STAGES 16

/* The θ, the fraction of the step, at which the defect of the dense output is taken. */
#define DEFECT_NODE 0.6
/* Roughly that defect over the largest error of the dense output: 3 to 6 on simple equations. */
#define DEFECT_PER_ERROR 4
/* DOP853 weights the square of its third-order estimate by 0.01. */
#define THIRD_ORDER_WEIGHT 0.1
/* Roughly how much the weights magnify the roundoff of the stages in the error estimate. */
#define ROUNDOFF_GAIN 20

/* The Butcher tableau: the nodes c, and the matrix A, whose row END_STAGE is the weights b. */
static const double NODES[N_STAGES] = { 0,
                                        0.05260015195876773,
                                        0.0789002279381516,
                                        0.1183503419072274,
                                        0.2816496580927726,
                                        0.3333333333333333,
                                        0.25,
                                        0.3076923076923077,
                                        0.6512820512820513,
                                        0.6,
                                        0.8571428571428571,
                                        1.0,
                                        1.0,
                                        0.1,
                                        0.2,
                                        0.7777777777777778 };

static const double MATRIX[N_STAGES][N_STAGES] = {
  { 0 },
  { 0.05260015195876773 },
  { 0.0197250569845379, 0.0591751709536137 },
  { 0.02958758547680685, 0, 0.08876275643042054 },
  { 0.2413651341592667, 0, -0.8845494793282861, 0.924834003261792 },
  { 0.037037037037037035, 0, 0, 0.17082860872947386, 0.12546768756682242 },
  { 0.037109375, 0, 0, 0.17025221101954405, 0.06021653898045596, -0.017578125 },
  { 0.03709200011850479, 0, 0, 0.17038392571223998, 0.10726203044637328, -0.015319437748624402,
    0.008273789163814023 },
  { 0.6241109587160757, 0, 0, -3.3608926294469414, -0.868219346841726, 27.59209969944671,
    20.154067550477894, -43.48988418106996 },
  { 0.47766253643826434, 0, 0, -2.4881146199716677, -0.590290826836843, 21.230051448181193,
    15.279233632882423, -33.28821096898486, -0.020331201708508627 },
  { -0.9371424300859873, 0, 0, 5.186372428844064, 1.0914373489967295, -8.149787010746927,
    -18.52006565999696, 22.739487099350505, 2.4936055526796523, -3.0467644718982196 },
  { 2.273310147516538, 0, 0, -10.53449546673725, -2.0008720582248625, -17.9589318631188,
    27.94888452941996, -2.8589982771350235, -8.87285693353063, 12.360567175794303,
    0.6433927460157636 },
  { 0.054293734116568765, 0, 0, 0, 0, 4.450312892752409, 1.8915178993145003, -5.801203960010585,
    0.3111643669578199, -0.1521609496625161, 0.20136540080403034, 0.04471061572777259 },
  { 0.056167502283047954, 0, 0, 0, 0, 0, 0.25350021021662483, -0.2462390374708025,
    -0.12419142326381637, 0.15329179827876568, 0.00820105229563469, 0.007567897660545699,
    -0.008298 },
  { 0.03183464816350214, 0, 0, 0, 0, 0.028300909672366776, 0.053541988307438566,
    -0.05492374857139099, 0, 0, -0.00010834732869724932, 0.0003825710908356584,
    -0.00034046500868740456, 0.1413124436746325 },
  { -0.42889630158379194, 0, 0, 0, 0, -4.697621415361164, 7.683421196062599, 4.06898981839711,
    0.3567271874552811, 0, 0, 0, -0.0013990241651590145, 2.9475147891527724, -9.15095847217987 },
};

/* Differences from embedded formulas of order 5 and 3. */
static const double ERROR_5[N_STAGES] = { 0.01312004499419488,
                                          0,
                                          0,
                                          0,
                                          0,
                                          -1.2251564463762044,
                                          -0.4957589496572502,
                                          1.6643771824549864,
                                          -0.35032884874997366,
                                          0.3341791187130175,
                                          0.08192320648511571,
                                          -0.022355307863886294 };
static const double ERROR_3[N_STAGES] = { -0.18980075407240762,
                                          0,
                                          0,
                                          0,
                                          0,
                                          4.450312892752409,
                                          1.8915178993145003,
                                          -5.801203960010585,
                                          -0.4226823213237919,
                                          -0.1521609496625161,
                                          0.20136540080403034,
                                          0.02265179219836082 };

/* The part of the continuous extension beyond the cubic through the ends. */
static const double EXTENSION[4][N_STAGES] = {
  { -8.428938276109013, 0, 0, 0, 0, 0.5667149535193777, -3.0689499459498917, 2.38466765651207,
    2.117034582445028, -0.871391583777973, 2.2404374302607883, 0.6315787787694688,
    -0.08899033645133331, 18.148505520854727, -9.194632392478356, -4.436036387594894 },
  { 10.427508642579134, 0, 0, 0, 0, 242.28349177525817, 165.20045171727028, -374.5467547226902,
    -22.113666853125306, 7.733432668472264, -30.674084731089398, -9.332130526430229,
    15.697238121770845, -31.139403219565178, -9.35292435884448, 35.81684148639408 },
  { 19.985053242002433, 0, 0, 0, 0, -387.0373087493518, -189.17813819516758, 527.8081592054236,
    -11.57390253995963, 6.8812326946963, -1.0006050966910838, 0.7777137798053443,
    -2.778205752353508, -60.19669523126412, 84.32040550667716, 11.99229113618279 },
  { -25.69393346270375, 0, 0, 0, 0, -154.18974869023643, -231.5293791760455, 357.6391179106141,
    93.40532418362432, -37.45832313645163, 104.0996495089623, 29.8402934266605, -43.53345659001114,
    96.32455395918828, -39.17726167561544, -149.72683625798564 },
};

/* Once the loops are unrolled, the weights are constants and the zero ones cost nothing. */
VH_SPECIALISED double
weighted_sum (const double *weights, const double *increments, int count)
{
  double sum = -0.0;

#pragma GCC unroll 16
  for (int i = 0; i < count; i++)
    if (weights[i] != 0)
      sum += weights[i] * increments[i];
  return sum;
}

/* Expands y + θ (a0 + (1 − θ) (a1 + θ (a2 + (1 − θ) (a3 + …)))) in powers of θ. */
static inline void
expand_polynomial (const double a[VH_STEP_DEGREE], double *c)
{
  c[1] = a[0] + a[1];
  c[2] = a[2] + a[3] - a[1];
  c[3] = a[4] + a[5] - a[2] - 2 * a[3];
  c[4] = a[3] - 2 * a[4] - 3 * a[5] + a[6];
  c[5] = a[4] + 3 * (a[5] - a[6]);
  c[6] = 3 * a[6] - a[5];
  c[7] = -a[6];
}

/* Combines the embedded estimates as e₅²/√(e₅² + 0.01 e₃²), which goes as h⁸. */
static inline double
estimate_error (const double *increments)
{
  double fifth = fabs (weighted_sum (ERROR_5, increments, END_STAGE));
  double third = fabs (weighted_sum (ERROR_3, increments, END_STAGE));
  double ratio = THIRD_ORDER_WEIGHT * third / fifth;

  return fifth == 0 ? 0 : fifth / sqrt (1 + ratio * ratio);
}

/* Sets increments[i][stage] to h y' at a point of the step, and `slopes` to y'. */
VH_SPECIALISED void
evaluate_stage (const VhRhs *rhs, guint n, const VhTrialStep *trial, int stage,
                double increments[][N_STAGES], double *slopes)
{
  const VhStep *step = &trial->step;
  double h = step->t_end - step->t;
  double y[VH_MAX_STATES];

#pragma GCC unroll 2
  for (guint i = 0; i < n; i++)
    y[i] = trial[i].step.c[0] + weighted_sum (MATRIX[stage], increments[i], stage);
  vh_rhs_evaluate_inline (rhs, n, NODES[stage] == 1 ? step->t_end : step->t + NODES[stage] * h, y,
                          slopes);
  for (guint i = 0; i < n; i++)
    increments[i][stage] = h * slopes[i];
}

/* Fills in the polynomial, the end and the embedded estimate of the error. */
VH_SPECIALISED void
combine_stages (VhTrialStep *trial, const double *increments)
{
  double change = weighted_sum (MATRIX[END_STAGE], increments, END_STAGE);
  double nested[VH_STEP_DEGREE];

  nested[0] = change;
  nested[1] = increments[0] - change;
  nested[2] = 2 * change - (increments[0] + increments[END_STAGE]);
#pragma GCC unroll 4
  for (int i = 0; i < 4; i++)
    nested[3 + i] = weighted_sum (EXTENSION[i], increments, N_STAGES);
  expand_polynomial (nested, trial->step.c);
  trial->y_end = trial->step.c[0] + change;
  trial->error = estimate_error (increments);
}

/* Adds the error of the dense output, from its defect h (y' − F) at one point. The embedded
 * formulas say nothing of the dense output, and now and then agree by chance. */
VH_SPECIALISED void
add_dense_error (const VhRhs *rhs, guint n, VhTrialStep *trial)
{
  double h = trial->step.t_end - trial->step.t;
  double y[VH_MAX_STATES];
  double derivatives[VH_MAX_STATES];
  double slopes[VH_MAX_STATES];

  for (guint i = 0; i < n; i++)
    {
      const double *c = trial[i].step.c;
      double change = 0;
      double derivative = 0;

#pragma GCC unroll 8
      for (int k = VH_STEP_DEGREE; k >= 1; k--)
        {
          change = (change + c[k]) * DEFECT_NODE;
          derivative = derivative * DEFECT_NODE + k * c[k];
        }
      y[i] = c[0] + change;
      derivatives[i] = derivative;
    }
  vh_rhs_evaluate_inline (rhs, n, trial->step.t + DEFECT_NODE * h, y, slopes);
  for (guint i = 0; i < n; i++)
    trial[i].error += fabs (derivatives[i] - h * slopes[i]) / DEFECT_PER_ERROR;
}

VH_SPECIALISED void
try_step (const VhRhs *rhs, guint n, VhTrialStep *trial)
{
  double h = trial->step.t_end - trial->step.t;
  double increments[VH_MAX_STATES][N_STAGES];
  double slopes[VH_MAX_STATES];

  for (guint i = 0; i < n; i++)
    increments[i][0] = h * trial[i].slope;
#pragma GCC unroll 16
  for (int stage = 1; stage < N_STAGES; stage++)
    {
      evaluate_stage (rhs, n, trial, stage, increments, slopes);
      for (guint i = 0; stage == END_STAGE && i < n; i++)
        trial[i].slope_end = slopes[i];
    }

  for (guint i = 0; i < n; i++)
    {
      combine_stages (&trial[i], increments[i]);
      trial[i].roundoff_gain = ROUNDOFF_GAIN * fabs (h);
    }
  add_dense_error (rhs, n, trial);
}

void
vh_stepper_try_explicit (const VhRhs *rhs, VhTrialStep *trial)
{
  guint n = rhs->n_states;

  g_assert (n > 0);

  if (n == 1)
    try_step (rhs, 1, trial);
  else if (n == 2)
    try_step (rhs, 2, trial);
  else
    try_step (rhs, n, trial);
}
