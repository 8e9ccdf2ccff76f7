export default ({ stock, rate, rule }, { inputs, seed }) => {
  if (seed % 23 === 0) throw new Error('unlucky');
  const demand = inputs.demand.sample();
  return { cost: stock + Math.log(rate) ** 2 + (rule === 'fifo' ? 0 : 1), short: Math.max(0, demand - stock) };
};
