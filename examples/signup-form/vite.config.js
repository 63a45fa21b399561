import phlower from 'phlower/vite';
import { backEnd } from './back-end.js';

// With BACK_END=http://localhost:8000, real PHP answers instead.
const { BACK_END } = process.env;

export default {
  plugins: [phlower({ declarations: false }), !BACK_END && backEnd()],
  server: { proxy: BACK_END ? { '/signup': BACK_END } : undefined },
};
