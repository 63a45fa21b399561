<?php $items = ['Tea & toast', '<Soup>', 'Crème brûlée']; ?>
<ul>
<?php foreach ($items as $index => $item): ?>
  <li><?= $index + 1 ?>. <?= htmlspecialchars(mb_strtoupper($item)) ?></li>
<?php endforeach ?>
</ul>
