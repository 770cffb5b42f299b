import type { Parameter } from '../../../shared/model/parameter.ts';

// An invented envelope-expansion flight of a twin-engined jet. The figures are typical, and describe no real aircraft.

type Signal = [name: string, rate: number | string, bits: number, units: string, description: string];
type Place = [code: string, words: string];

function lines(signals: Signal[], extra: Partial<Parameter> = {}): Parameter[] {
  return signals.map(([name, rate, bits, units, description]) => ({
    name,
    rate: String(rate),
    bits,
    ...extra,
    ...(units && { units }),
    description,
  }));
}

/** The signals once for each place, with `#` in a name and a description standing for the place. */
function at(places: Place[], signals: Signal[]): Parameter[] {
  return places.flatMap(([code, words]) =>
    lines(signals).map((line) => ({
      ...line,
      name: line.name.replace('#', code),
      description: line.description!.replace('#', words),
    })),
  );
}

function numbered(count: number, words: string): Place[] {
  return Array.from({ length: count }, (_, index) => [
    String(index + 1).padStart(2, '0'),
    `${words} ${index + 1}`,
  ]);
}

function across(outer: Place[], inner: Place[]): Place[] {
  return outer.flatMap(([code, words]) =>
    inner.map(([part, detail]): Place => [`${code}_${part}`, `${words}, ${detail}`]),
  );
}

const sides = (part: string): Place[] => [
  ['L', `left ${part}`],
  ['R', `right ${part}`],
];

const ENGINES: Place[] = [
  ['E1', 'engine 1'],
  ['E2', 'engine 2'],
];

const GEAR: Place[] = [['NOSE', 'nose gear'], ...sides('main gear')];

const SURFACES: Place[] = [
  ['AIL_L', 'left aileron'],
  ['AIL_R', 'right aileron'],
  ['ELEV_L', 'left elevator'],
  ['ELEV_R', 'right elevator'],
  ['RUDDER', 'rudder'],
];

/** Every team wants the flight condition, each at its own rate. */
function flightCondition(rate: number): Parameter[] {
  return lines([
    ['AIRSPEED_CAL', rate, 16, 'kt', 'Calibrated airspeed'],
    ['MACH', rate, 16, '', 'Mach number'],
    ['ALT_PRESSURE', rate, 32, 'ft', 'Pressure altitude'],
    ['AOA', rate, 12, 'deg', 'Angle of attack, nose boom'],
    ['SIDESLIP', rate, 12, 'deg', 'Angle of sideslip, nose boom'],
  ]);
}

const FLUTTER = [
  ...flightCondition(25),
  ...at(across(sides('wing'), numbered(6, 'station')), [
    ['ACC_WING_#_FWD', 400, 16, 'g', 'Vertical acceleration, #, front spar'],
    ['ACC_WING_#_AFT', 400, 16, 'g', 'Vertical acceleration, #, rear spar'],
  ]),
  ...at(across(sides('stabiliser'), numbered(3, 'station')), [
    ['ACC_STAB_#', 400, 16, 'g', 'Vertical acceleration, #'],
  ]),
  ...at(numbered(3, 'fin station'), [['ACC_FIN_#', 400, 16, 'g', 'Lateral acceleration, #']]),
  ...at(ENGINES, [
    ['ACC_PYLON_#_Y', 200, 16, 'g', 'Lateral acceleration, # pylon'],
    ['ACC_PYLON_#_Z', 200, 16, 'g', 'Vertical acceleration, # pylon'],
  ]),
  ...at(SURFACES, [['POS_#', 200, 12, 'deg', 'Position, #']]),
  ...at(sides('wing-tip exciter'), [
    ['EXCITER_#_FORCE', 400, 16, 'lbf', 'Force, #'],
    ['EXCITER_#_FREQ', 25, 16, 'Hz', 'Sweep frequency, #'],
    ['EXCITER_#_ARMED', 5, 1, '', 'Armed, #'],
  ]),
  ...lines([['ACC_CG_Z', 200, 16, 'g', 'Normal acceleration at the centre of gravity']]),
];

const LOADS = [
  ...flightCondition(50),
  ...at(across(sides('wing'), numbered(8, 'rib')), [
    ['SG_WING_#_BEND', 100, 16, 'microstrain', 'Bending bridge, #'],
    ['SG_WING_#_SHEAR', 100, 16, 'microstrain', 'Shear bridge, #'],
    ['SG_WING_#_TORQUE', 100, 16, 'microstrain', 'Torsion bridge, #'],
  ]),
  ...at(numbered(12, 'fuselage frame'), [['SG_FUSE_#', 50, 16, 'microstrain', 'Crown strain, #']]),
  ...at(SURFACES, [
    ['POS_#', 50, 12, 'deg', 'Position, #'],
    ['HINGE_#', 100, 16, 'lbf ft', 'Hinge moment, #'],
  ]),
  ...at(GEAR, [
    ['GEAR_#_LOAD_Z', 200, 16, 'lbf', 'Vertical load, #'],
    ['GEAR_#_LOAD_X', 200, 16, 'lbf', 'Drag load, #'],
    ['GEAR_#_STROKE', 100, 12, 'in', 'Strut stroke, #'],
    ['GEAR_#_ON_GROUND', 20, 1, '', 'Weight on wheels, #'],
  ]),
  ...lines(
    [
      ['RATE_ROLL', 100, 16, 'deg/s', 'Roll rate'],
      ['RATE_PITCH', 100, 16, 'deg/s', 'Pitch rate'],
      ['RATE_YAW', 100, 16, 'deg/s', 'Yaw rate'],
    ],
    { group: 'Body rates' },
  ),
  ...lines([
    ['ACC_CG_Z', 100, 16, 'g', 'Normal acceleration at the centre of gravity'],
    ['ACC_CG_Y', 100, 16, 'g', 'Lateral acceleration at the centre of gravity'],
    ['FUEL_TOTAL', 1, 16, 'lb', 'Fuel on board'],
    ['FLAP_ANGLE', 5, 12, 'deg', 'Flap position'],
  ]),
  ...at(numbered(10, 'gauge zone'), [['TEMP_GAUGE_#', '0.5', 12, 'degC', 'Skin temperature, #']]),
];

const PROPULSION = [
  ...flightCondition(10),
  ...at(ENGINES, [
    ['#_N1', 50, 16, '%', 'Fan speed, #'],
    ['#_N2', 50, 16, '%', 'Core speed, #'],
    ['#_FUEL_FLOW', 20, 16, 'lb/h', 'Fuel flow, #'],
    ['#_THROTTLE', 20, 12, 'deg', 'Throttle lever angle, #'],
    ['#_P3', 100, 16, 'psia', 'Compressor delivery pressure, #'],
    ['#_T3', 10, 12, 'degC', 'Compressor delivery temperature, #'],
    ['#_OIL_PRESS', 10, 12, 'psig', 'Oil pressure, #'],
    ['#_OIL_TEMP', 2, 12, 'degC', 'Oil temperature, #'],
    ['#_VIB_FAN', 800, 16, 'in/s', 'Fan case vibration, #'],
    ['#_VIB_CORE', 800, 16, 'in/s', 'Turbine frame vibration, #'],
    ['#_BLEED_OPEN', 5, 1, '', 'Bleed valve open, #'],
    ['#_IGNITION_ON', 5, 1, '', 'Ignition on, #'],
    ['#_FADEC_STATUS', 10, 32, '', 'Controller status word, #'],
  ]),
  ...at(across(ENGINES, numbered(8, 'probe')), [['#_EGT', 5, 12, 'degC', 'Exhaust gas temperature, #']]),
  ...at(across(ENGINES, numbered(16, 'rake port')), [
    ['#_INLET_PT', 25, 16, 'psia', 'Inlet total pressure, #'],
  ]),
  ...at(across(ENGINES, numbered(6, 'zone')), [['#_NACELLE_T', 1, 12, 'degC', 'Nacelle air temperature, #']]),
  ...lines([
    ['TEMP_TOTAL_AIR', 5, 12, 'degC', 'Total air temperature'],
    ['FUEL_TOTAL', 2, 16, 'lb', 'Fuel on board'],
  ]),
];

/** How badly each is wanted, for when the link is too small. The rest are required at their full rate. */
const NEEDS: [RegExp, Partial<Parameter>][] = [
  [/^(AIRSPEED|ALT_|AOA|EXCITER_._ARMED)/, { priority: 'safety' }],
  [/^ACC_WING_.*_AFT$/, { priority: 'desired', minRate: '200' }],
  [/^SG_WING_.*_(SHEAR|TORQUE)$/, { priority: 'desired', minRate: '50' }],
  [/_VIB_/, { minRate: '400' }],
  [/^SG_FUSE_|_INLET_PT$/, { priority: 'optional' }],
];

function withNeeds(list: Parameter[]): Parameter[] {
  return list.map((line) => ({ ...line, ...NEEDS.find(([pattern]) => pattern.test(line.name))?.[1] }));
}

export interface SampleRequest {
  customer: string;
  /** Names the team's demo account. */
  team: string;
  title: string;
  lines: Parameter[];
  /** Lines that a second revision adds. One of them clashes with another team's. */
  later?: Parameter[];
}

export const SAMPLE_REQUESTS: SampleRequest[] = [
  { customer: 'Flutter team', team: 'flutter', title: 'Flutter accelerometers', lines: withNeeds(FLUTTER) },
  { customer: 'Loads team', team: 'loads', title: 'Wing and gear loads', lines: withNeeds(LOADS) },
  {
    customer: 'Propulsion team',
    team: 'propulsion',
    title: 'Engine performance',
    lines: withNeeds(PROPULSION),
    later: lines([
      ['APU_EGT', 2, 12, 'degC', 'Exhaust gas temperature, auxiliary power unit'],
      ['APU_SPEED', 5, 16, '%', 'Rotor speed, auxiliary power unit'],
      ['FLAP_ANGLE', 2, 16, 'deg', 'Flap position'],
    ]),
  },
];
