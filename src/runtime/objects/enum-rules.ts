/** The magic methods that an enum may not have, in the order that PHP looks for them. */
export const ENUM_FORBIDDEN_METHODS = [
  '__construct',
  '__destruct',
  '__clone',
  '__get',
  '__set',
  '__unset',
  '__isset',
  '__toString',
  '__debugInfo',
  '__serialize',
  '__unserialize',
  '__sleep',
  '__wakeup',
  '__set_state',
];
