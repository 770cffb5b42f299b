import { describe, expect, it } from 'vitest';
import { problemsOf, read, rowsOf } from './reading.ts';

describe('headings', () => {
  // prettier-ignore
  it.each([
    'NAME', 'Parameter', 'Parameter Name', 'param_name', 'ParameterName', 'Parameter(s)', 'Mnemonic', 'Measurand',
    'Measurement ID', 'Meas. No.', 'Signal', 'Channel', 'Tag', 'Label', 'ID', 'Variable', 'Name*', '# name',
    'Name (max. 32 characters)', 'Messgröße', 'Paramètre', 'Параметр', '名称', 'Description', 'Quantity',
  ])('%s heads the names', async (heading) => {
    expect(await rowsOf(`${heading}\trate\tbits\nA\t5\t8`)).toEqual(['A 5 8']);
  });

  // prettier-ignore
  it.each([
    ['rate_hz', '5'], ['Rate Hz', '5'], ['RATEHZ', '5'], ['Sample Rate [Hz]', '5'], ['sampleRateHz', '5'],
    ['Sampling frequency', '5'], ['Freq.', '5'], ['Hz', '5'], ['SPS', '5'], ['Samples/sec', '5'], ['S/s', '5'],
    ['Samples per second', '5'], ['Rate (1/s)', '5'], ['Rate (s^-1)', '5'], ['Rate / Hz', '5'], ['Rate, Hz', '5'],
    ["Req'd Rate", '5'], ['Min. Sample Rate', '5'], ['Update rate', '5'], ['Fs', '5'], ['Data rate (sps)', '5'],
    ['"Sample\nRate"', '5'], ['Abtastrate', '5'], ["Fréquence d'échantillonnage (Hz)", '5'], ['Частота, Гц', '5'],
    ['Update (Hz)', '5'], ['Flight 12 rate', '5'], ['Rate (kHz)', '5000'], ['rate_khz', '5000'], ['kS/s', '5000'], ['Rate (mHz)', '0.005'],
    ['Rate (MHz)', '5000000'], ['Samples/min', '1/12'], ['Rate (per minute)', '1/12'],
    ['Period (ms)', '200'], ['period_s', '0.2'], ['Interval [µs]', '200000'], ['Sample time (sec)', '0.2'],
    ['Period / ms', '200'], ['Period (min)', '1/300'], ['Update rate (ms)', '200'], ['Seconds per sample', '0.2'],
  ])('%s over 5 is %s Hz', async (heading, rate) => {
    expect(await rowsOf(`name\t${heading}\tbits\nA\t5\t8`)).toEqual([`A ${rate} 8`]);
  });

  // prettier-ignore
  it.each([
    ['Bits', 6], ['# Bits', 6], ['No. of bits', 6], ['nbits', 6], ['Bit length', 6], ['BitWidth', 6], ['Size', 6],
    ['Word length', 6], ['Word Size (bits)', 6], ['Bits/sample', 6], ['Bits per word', 6], ['Resolution (bits)', 6],
    ['Length [bit]', 6], ['Wortlänge', 6], ['Bytes', 48], ['Size (bytes)', 48], ['Words', 96], ['# of words', 96],
    ['Word count', 96], ['Length (words)', 96], ['Words per sample', 96], ['Word length (words)', 96],
  ])('%s over 6 is %i bits', async (heading, bits) => {
    expect(await rowsOf(`name\trate\t${heading}\nA\t5\t6`)).toEqual([`A 5 ${bits}`]);
  });

  // prettier-ignore
  it.each([
    'Filter frequency (Hz)', 'Bandwidth (Hz)', 'Bit rate', 'Bits/s', 'Data rate (bps)', 'Rate (deg/s)', 'Frame rate',
    'Samples per frame', 'Start bit', 'Bit offset', 'Word', 'Word number', 'Customer name', 'Max', 'Type', 'No.',
  ])('%s is left alone', async (heading) => {
    const { rows, problems } = await read(`${heading}\tname\trate\n7\tA\t5`);
    expect([rows, problems]).toEqual([['A 5 16'], []]);
    expect(await problemsOf(`name\t${heading}\tbits\nA\t5\t8`)).toContain('no column of rates');
  });
});

describe('the choice of columns', () => {
  it.each([
    ['Channel,Signal,Rate,Bits\n1,A,5,8', 'A 5 8'],
    ['Name,Mnemonic,Rate,Bits\nAirspeed,A,5,8', 'A 5 8'],
    ['name,Frequency (Hz),Sample rate,bits\nA,1,5,8', 'A 5 8'],
    ['name,actual_rate_hz,rate_hz,bits\nA,6,5,8', 'A 5 8'],
    ['name,rate,Data type,bits\nA,5,UINT16,12', 'A 5 12'],
    ['name,rate,bits,Data type\nA,5,,UINT32', 'A 5 32'],
    ['name,rate,words,bits\nA,5,2,24', 'A 5 24'],
    ['name,rate,words,bits per word\nA,5,2,12', 'A 5 24'],
    ['name,rate,unit,bits\nA,5,kHz,8', 'A 5000 8'],
    ['name,rate,bits,unit\nA,5,8,kHz', 'A 5 8'],
    ['name,bits,Rate unit,rate\nA,8,ms,5', 'A 200 8'],
    ['name,rate,period (ms),bits\nA,,20,8', 'A 50 8'],
    ['name,rate,period (ms),bits\nA,60,16.7,8', 'A 60 8'],
    ['name,rate,resolution\nA,5,0.01', 'A 5 16'],
    ['name,period\nA,20 ms', 'A 50 16'],
  ])('%j is %s', async (file, row) => {
    expect(await rowsOf(file)).toEqual([row]);
  });

  it.each([
    ['name,period,bits\nA,20,8', 'has no unit'],
    ['name,rate,period (ms)\nA,10,20', 'the period gives 50 Hz'],
    ['name,rate 1,rate 2\nA,5,6', 'could be the rate'],
    ['name,rate,bits,,name,rate,bits\nA,5,8,,B,5,8', 'could be the name'],
    ['name,rate,size\nA,5,2\nB,5,4', 'bits, bytes or words'],
    ['name,rate_mhz\nA,5', 'mHz or MHz'],
    ['name,rate,data type\nA,5,int', 'does not tell the size'],
    ['rate,bits\n5,8', 'no column of names'],
    ['A,5,8\nB,6,8', 'no header row'],
    ['name,rate,bits\n', 'no parameters'],
    ['', 'no parameters'],
  ])('%j is refused: %s', async (file, cause) => {
    expect(await problemsOf(file)).toContain(cause);
  });

  it('warns that a list with no sizes has one word each', async () => {
    const { rows, warnings } = await read('name,rate\nA,5', { wordBits: 10 });
    expect(rows).toEqual(['A 5 10']);
    expect(warnings.join()).toContain('one word of 10 bits');
  });

  it('follows the user, by heading, letter or number', async () => {
    const file = 'What,Slow,Fast,Size\nA,5,50,2';
    expect(await rowsOf(file, { columns: { name: 'what', rate: 'C', words: '4' } })).toEqual(['A 50 32']);
    expect(await rowsOf(file, { columns: { name: 'A', rate: 'B', bits: null } })).toEqual(['A 5 16']);
    expect(await rowsOf('A,5,8\nB,6,1', { headerRow: 0 })).toEqual(['A 5 8', 'B 6 1']);
    await expect(read(file, { columns: { rate: 'Medium' } })).rejects.toThrow('no column "Medium"');
  });
});

describe('a header', () => {
  it.each([
    ['titles', 'Loads survey\n"Rates, as agreed"\n\nname,rate,bits'],
    ['details', 'Name:,Flight 3,Frequency:,2250 MHz\nExported,2026-01-02\n\nname,rate,bits'],
    ['comments', '# made by a script; do not edit\nname,rate,bits'],
    ['group names', 'Identity,Sampling,\nname,rate,bits'],
    ['group names that are headings', 'Parameter,Sampling,Format\nName,Rate,Bits'],
    ['a row of units', 'name,rate,size\n-,[Hz],bit'],
    ['second words', 'Parameter,Sample,Word\n,Rate,Length'],
    ['merged cells', 'Name,Sampling,\n,Rate,Bits'],
  ])('is found among %s', async (_, top) => {
    expect(await rowsOf(`${top}\nA,5,8`)).toEqual(['A 5 8']);
  });

  it('takes its units from the row below', async () => {
    expect(await rowsOf('name,rate,size\n,kHz,words\nA,5,2')).toEqual(['A 5000 32']);
    expect(await rowsOf('name,period,size\n,(ms),(bytes)\nA,5,2')).toEqual(['A 200 16']);
    expect(await rowsOf('name,rate\n,kHz\nA,5\nname,rate\nB,1\nname,rate\n,Hz\nC,1')).toEqual([
      'A 5000 16',
      'B 1000 16',
      'C 1 16',
    ]);
  });

  it('may be repeated, or change from one table to the next', async () => {
    const file =
      'Survey\nname,rate,bits\nA,5,8\nSurvey\nNAME,RATE,BITS\nB,6,8\n\nbits,name,rate (kHz)\n12,C,7';
    expect(await rowsOf(file)).toEqual(['A 5 8', 'B 6 8', 'C 7000 12']);
  });
});

describe('a class table', () => {
  it.each([
    'rate,count,words',
    'r_i,d_i,w_i',
    'Rate (Hz),Number of parameters,Words',
    'sps,Parameters,words',
  ])('is read under %s', async (header) => {
    expect(await rowsOf(`${header}\n1,2,1\n13,1,2`)).toEqual(['P1 1 16', 'P2 1 16', 'P3 13 32']);
  });

  it('numbers the members of a named class, but only where the count is surely one', async () => {
    expect(await rowsOf('name,rate,no. of channels\nSG,5,2')).toEqual(['SG_1 5 16', 'SG_2 5 16']);
    const { rows, warnings } = await read('name,rate,bits,count\nSG,5,8,4095');
    expect(rows).toEqual(['SG 5 8']);
    expect(warnings.join()).toContain('is not used');
  });

  it('is bounded like any list', async () => {
    await expect(read('rate,count\n1,30000\n2,30000')).rejects.toThrow('more than 50,000');
    expect(await problemsOf('rate,count\n1,2.5')).toContain('Row 2: the count');
  });
});

describe('what stands around the headings', () => {
  it.each([
    ['All rates in kHz', 'Rate', '5000'],
    [',Sample rate (kHz),', 'Rate', '5000'],
    ['Note: sample rates are per minute', 'Rate', '1/12'],
    ['All rates in kHz', 'Rate (Hz)', '5'],
    ['Carrier frequency in MHz', 'Rate', '5'],
    ['Frequency: 2250 MHz', 'Rate', '5'],
  ])('"%s" above "%s" over 5 is %s Hz', async (remark, heading, rate) => {
    const { rows, warnings } = await read(`${remark}\nName,${heading},Bits\nA,5,8`);
    expect(rows).toEqual([`A ${rate} 8`]);
    expect(warnings).toHaveLength(rate === '5' ? 0 : 1);
  });

  it('refuses a multiplier in place of a unit', async () => {
    expect(await problemsOf('Name,Rate (x1000),Bits\nA,2,16')).toContain('has a multiplier');
  });

  it.each([
    ['Array size', '3'],
    ['Elements', '3'],
    ['Stream', 'yes'],
  ])('says that a column "%s" is not used', async (heading, value) => {
    const { rows, warnings } = await read(`Name,Rate,Type,${heading}\nA,5,float32,${value}`);
    expect(rows).toEqual(['A 5 32']);
    expect(warnings.join()).toContain(`("${heading}") is not used`);
  });

  it('does not speak of a period that it does not read', async () => {
    expect((await read('name,rate_hz,bits,word_interval\nA,5,8,320')).warnings).toEqual([
      'Column D ("word_interval") is not used.',
    ]);
  });
});
