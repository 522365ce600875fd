export * from '../pkg/api.js';
